/** The library's types that are written with numbers and signs: `32 word` and `real ^ 'n`. */
import { TYPE_MARK, type Ast } from '../ast.ts';
import type { Typ } from '../term.ts';
import { readNumber } from './numerals.ts';

const ENDS = ['Numeral_Type.num0', 'Numeral_Type.num1'];
const BITS = ['Numeral_Type.bit0', 'Numeral_Type.bit1'];

function binary(value: bigint): Ast {
  return value < 2n
    ? TYPE_MARK + (ENDS[Number(value)] ?? '')
    : [TYPE_MARK + BITS[Number(value & 1n)], binary(value >> 1n)];
}

export const TYPE_READING = new Map<string, (args: readonly Ast[]) => Ast>([
  ['_NumeralType', ([token]) => binary(readNumber(token))],
  ['_vec_type', (args) => [`${TYPE_MARK}Finite_Cartesian_Product.vec`, ...args]],
]);

function valueOf(type: Typ): bigint | undefined {
  if (ENDS.includes(type.name)) return BigInt(ENDS.indexOf(type.name));
  const rest =
    type.kind === 'type' && BITS.includes(type.name) && type.args[0] ? valueOf(type.args[0]) : undefined;
  return rest ? 2n * rest + BigInt(BITS.indexOf(type.name)) : undefined;
}

export function printNumeralType(type: Typ): Ast | undefined {
  const value = BITS.includes(type.name) ? valueOf(type) : undefined;
  return value ? ['_NumeralType', { name: String(value), style: 'number' }] : undefined;
}

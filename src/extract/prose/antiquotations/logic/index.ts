import type { AntiquotationTable } from '../antiquotation.ts';

export const LOGIC_ANTIQUOTATIONS: AntiquotationTable = {};

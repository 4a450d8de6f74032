/** How a build's time and memory grow when one dimension of made-up input is multiplied by ten. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ISADOC, measure, printHead, printRow, summarise, type Sample } from './measure.ts';
import type { Bench } from './pairs.ts';

const times = (count: number, make: (n: number) => string): string[] =>
  Array.from({ length: count }, (_, n) => make(n));

const theory = (name: string, imports: string, body: string[]): [string, string] => [
  `${name}.thy`,
  `theory ${name} imports ${imports} begin\n${body.join('\n')}\nend\n`,
];

const development = (n: number | string): string => `
definition f${n} :: "nat list \\<Rightarrow> nat" where "f${n} xs = length (rev xs) + 1"
lemma f${n}_pos: "0 < f${n} xs" by (simp add: f${n}_def)
text \\<open>By @{thm f${n}_pos}, @{const f${n}} is \\emph{positive}.\\<close>`;

/** Each with its usual size. */
const DIMENSIONS: [string, number, (size: number) => [string, string][]][] = [
  [
    'theories, each importing the last',
    100,
    (size) =>
      times(size, String).map((_, n) =>
        theory(
          `T${n}`,
          n ? `T${n - 1}` : 'Main',
          times(10, (k) => development(`${n}_${k}`)),
        ),
      ),
  ],
  ['definitions in one theory', 1000, (size) => [theory('T', 'Main', times(size, development))]],
  [
    'paragraphs in one text block',
    1000,
    (size) => [
      theory('T', 'Main', [
        'text \\<open>',
        ...times(size, (n) => `Here @{term "rev (x${n} # xs)"} is \\emph{short}, as $n_{${n}}$ is.\n`),
        '\\<close>',
      ]),
    ],
  ],
  [
    'depth of a locale hierarchy',
    50,
    (size) => [
      theory('T', 'Main', [
        'locale l0 = fixes x :: nat assumes a0: "0 < x"',
        ...times(
          size,
          (n) =>
            `locale l${n + 1} = l${n} + assumes a${n + 1}: "x \\<noteq> ${n}" begin\n${times(10, (k) => `lemma b${n}_${k}: "0 < x" using a0 a${n} by simp`).join('\n')}\nend`,
        ),
        `interpretation deep: l${size} 1000 sorry`,
      ]),
    ],
  ],
];

export async function growth({ scratch, runs }: Bench): Promise<void> {
  const folder = join(scratch, 'growth');
  const build = async (files: [string, string][]): Promise<Sample> => {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    for (const [name, text] of files) writeFileSync(join(folder, name), text);
    const samples: Sample[] = [];
    for (let run = 0; run < runs; run++)
      samples.push(await measure([...ISADOC, 'build', folder, '--no-cache', '-o', join(scratch, 'site')]));
    return summarise(samples);
  };
  const show = ({ seconds, megabytes }: Sample): string =>
    `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;
  const empty = await build([theory('T', 'Main', [])]);
  printHead('Dimension', 'Size', 'At that size', 'At ten times', 'Growth of time', 'Of memory');
  for (const [name, size, make] of DIMENSIONS) {
    const [usual, large] = [await build(make(size)), await build(make(10 * size))];
    const ratio = (field: keyof Sample): string => (large[field] / usual[field]).toFixed(1);
    printRow(name, String(size), show(usual), show(large), ratio('seconds'), ratio('megabytes'));
  }
  console.log(`\nAn empty theory takes ${show(empty)}.`);
}

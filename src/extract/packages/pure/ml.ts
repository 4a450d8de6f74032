/** What can be told of ML without running it. */
import type { EntityKind } from '../../../model/entity.ts';
import type { StateHandler, StateTable } from '../../names/run-theory.ts';

const named =
  (kind: EntityKind): StateHandler =>
  (args, local) => {
    local.declare({ kind, ...args.name() });
  };

const PATH_CHANGE =
  /\b(?:Sign|Theory|Name_Space)\.(mandatory_path|add_path|parent_path|root_path|local_path)\b\s*(?:"([\w.']+)")?/g;

/** `Sign.mandatory_path "x"` and its kin qualify all names until `Sign.parent_path`. */
const setup: StateHandler = (args, state) => {
  const changes = [...args.inner('plain').text.matchAll(PATH_CHANGE)];
  // More than a line of ML restores the path in ways that cannot be seen.
  if (changes.length !== 1 || changes[0]!.input.trim().includes('\n')) return;
  const [, change, qualifier] = changes[0]!;
  if (change === 'parent_path') state.path = state.path.replace(/[^.]*\.$/, '');
  else if (qualifier) state.path += change === 'add_path' ? `${qualifier}?.` : `${qualifier}.`;
  else if (change === 'local_path') state.path = '';
};

export const ML_COMMANDS: StateTable = {
  method_setup: named('method'),
  attribute_setup: named('attribute'),
  setup,
  local_setup: setup,
};

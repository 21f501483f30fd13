// A dual's map as JSON. It has an entry for each row and variable, so it goes straight to bytes.
import type { DualConstraintRole, DualMap, DualVariableRole } from '../../schemas/dualize.js';
import { type ByteWriter, piece } from '../text/byte-writer.js';

const ROW = piece(',"row":');
const [COMMA, CLOSE_BRACE] = Buffer.from(',}');

type Role = DualVariableRole | DualConstraintRole;

/** Each role's entry, up to the value of its first other field. */
const OPENINGS: Record<Role['role'], ByteWriter> = {
  multiplier: piece('{"role":"multiplier","constraint":'),
  lower: piece('{"role":"lower","constraint":'),
  upper: piece('{"role":"upper","constraint":'),
  dualCone: piece('{"role":"dualCone","constraint":'),
  stationarity: piece('{"role":"stationarity","variables":'),
  slack: piece('{"role":"slack","variable":'),
  parameter: piece('{"role":"parameter","variable":'),
  value: piece('{"role":"value"'),
  lagrangian: piece('{"role":"lagrangian"'),
};

function writeList<Item>(items: readonly Item[], out: ByteWriter, write: (item: Item, out: ByteWriter) => void): void {
  out.ascii('[');
  for (let k = 0; k < items.length; k++) {
    if (k > 0) out.byte(COMMA);
    write(items[k], out);
  }
  out.ascii(']');
}

const writeName = (name: string, out: ByteWriter): void => out.jsonString(name);

function writeRole(role: Role, out: ByteWriter): void {
  out.copy(OPENINGS[role.role]);
  if ('constraint' in role) out.number(role.constraint);
  else if ('variables' in role) writeList(role.variables, out, writeName);
  else if ('variable' in role) out.jsonString(role.variable);
  if ('row' in role) {
    out.copy(ROW);
    out.number(role.row);
  }
  out.byte(CLOSE_BRACE);
}

export function writeMap({ variables, constraints }: DualMap, out: ByteWriter): void {
  out.ascii('{"variables":');
  writeList(variables, out, writeRole);
  out.ascii(',"constraints":');
  writeList(constraints, out, writeRole);
  out.ascii('}');
}

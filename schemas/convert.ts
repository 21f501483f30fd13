import { type Static, Type } from '@sinclair/typebox';
import { CLOSED } from './common.js';
import { FileFormatName, ModelInput } from './model.js';
import { MofDocument } from './mof.js';
import { Warning } from './problem.js';

export const WrittenFile = Type.Object({ format: FileFormatName, text: Type.String() }, { title: 'WrittenFile' });
export type WrittenFile = Static<typeof WrittenFile>;

export const ModelOutput = Type.Union([MofDocument, WrittenFile], {
  title: 'ModelOutput',
  description: 'A MathOptFormat document for the format mof, and `{format, text}` for any other.',
});
export type ModelOutput = Static<typeof ModelOutput>;

export const ObjectiveTransform = Type.Object(
  { scale: Type.Number(), offset: Type.Number() },
  {
    title: 'ObjectiveTransform',
    description: "The true objective value is scale × the file's objective value + offset.",
  },
);
export type ObjectiveTransform = Static<typeof ObjectiveTransform>;

export const ConvertRequest = Type.Object(
  { model: ModelInput, to: FileFormatName },
  { ...CLOSED, title: 'ConvertRequest' },
);
export type ConvertRequest = Static<typeof ConvertRequest>;

export const ConvertReply = Type.Object(
  { model: ModelOutput, objectiveTransform: Type.Optional(ObjectiveTransform), warnings: Type.Array(Warning) },
  { title: 'ConvertReply' },
);
export type ConvertReply = Static<typeof ConvertReply>;

import { type Static, type TOptional, type TUnsafe, Type } from '@sinclair/typebox';
import { ArrayModel } from './arrays.js';
import { CheckedByReader, Choice, CLOSED } from './common.js';
import { MofDocument } from './mof.js';

/** The file formats that can be both read and written. */
export const FileFormatName = Choice(['mof', 'mps', 'lp', 'cbf', 'sdpa']);
export type FileFormatName = Static<typeof FileFormatName>;

/** The formats of files that are read. */
export const ModelFormatName = Choice([...(FileFormatName.enum as FileFormatName[]), 'nl']);
export type ModelFormatName = Static<typeof ModelFormatName>;

const NameFile = (description: string): TOptional<TUnsafe<string>> =>
  Type.Optional(CheckedByReader(Type.String({ description })));

export const ModelFile = Type.Object(
  {
    format: Type.Optional(ModelFormatName),
    text: CheckedByReader(Type.String()),
    rows: NameFile("For an .nl model: the text of its .row file, which has the constraints' names."),
    columns: NameFile("For an .nl model: the text of its .col file, which has the variables' names."),
    sense: Type.Optional(
      Choice(['min', 'max'], {
        description: "Overrides the objective sense in the file, as a solver's command line can.",
      }),
    ),
  },
  {
    ...CLOSED,
    title: 'ModelFile',
    description: 'A model file. `format` may be left out if it can be detected from the text.',
  },
);
export type ModelFile = Static<typeof ModelFile>;

export const ModelInput = CheckedByReader(Type.Union([MofDocument, ModelFile, ArrayModel], { title: 'ModelInput' }));
export type ModelInput = Static<typeof ModelInput>;

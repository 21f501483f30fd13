import { type Static, Type } from '@sinclair/typebox';
import { Choice } from './common.js';
import { ModelFile, ModelFormatName } from './model.js';
import { SolutionFormatName } from './verify.js';

/** What JSON says inside `model` and `solution`, an upload says in parts of their own, beside the files. */
export const FileFields = Type.Partial(
  Type.Object({
    modelFormat: Choice(ModelFormatName.enum as ModelFormatName[], {
      description: "The model's format, if it is not to be detected.",
    }),
    sense: ModelFile.properties.sense,
    solutionFormat: Choice(SolutionFormatName.enum as SolutionFormatName[], {
      description: "The solution's format, if it is not to be detected.",
    }),
  }),
);
export type FileFields = Static<typeof FileFields>;

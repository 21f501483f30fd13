import { type Static, Type } from '@sinclair/typebox';
import { Choice } from './common.js';
import { ModelFile, ModelFormatName } from './model.js';
import { SolutionFormatName } from './verify.js';

/** Fields that a JSON request nests inside `model` and `solution`. An upload sends them as separate parts. */
export const FileFields = Type.Partial(
  Type.Object({
    modelFormat: Choice(ModelFormatName.enum as ModelFormatName[], {
      description: "The model's format. By default, it is detected.",
    }),
    sense: ModelFile.properties.sense,
    solutionFormat: Choice(SolutionFormatName.enum as SolutionFormatName[], {
      description: "The solution's format. By default, it is detected.",
    }),
  }),
);
export type FileFields = Static<typeof FileFields>;

// Small pieces that the schemas of the run file share.
import * as z from 'zod/mini';

/** Attaches the text that the editor shows for a key. */
export function described<Schema extends z.ZodMiniType>(schema: Schema, description: string): Schema {
  z.globalRegistry.add(schema, { description });
  return schema;
}

export function wholeNumber(least: number, most: number): z.ZodMiniNumberFormat {
  return z.int().check(z.minimum(least), z.maximum(most));
}

export function names(description: string): z.ZodMiniOptional<z.ZodMiniArray<z.ZodMiniString<string>>> {
  return described(z.optional(z.array(z.string().check(z.minLength(1)))), description);
}

/** A number, `null` for a missing one, or a list of such. A matrix is a list of rows. */
export type InlineValue = number | null | InlineValue[];

export const inlineValue: z.ZodMiniType<InlineValue, InlineValue> = z.union([
  z.number(),
  z.null(),
  z.array(z.lazy(() => inlineValue)),
]);

export const inlineValues = z.record(z.string(), inlineValue);

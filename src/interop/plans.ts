import type { planOf } from '../framework/construct/plan.js';
import type { review } from '../framework/convert/issues-of.js';

/**
 * Filled by the entries that can define a class, and so before any class exists. Importing `planOf` instead would put
 * all of construction into a bundle that has only types.
 */
export const plans = {} as { of: typeof planOf; review?: typeof review };

import { Base } from '../framework/base.js';
import { Rule } from '../framework/decorators/modes.js';
import type { Unchecked } from '../support/objects.js';

/** Demands the methods of something that holds values under keys. */
@Rule({
  name: 'Collection',
  requires: [
    'each',
    'eachKey',
    'eachNValues',
    'eachValue',
    'exists',
    'get',
    'invert',
    'iterator',
    'keys',
    'list',
    'set',
    'slice',
    'values',
  ],
})
export abstract class Collection extends Base {
  abstract each(...args: Unchecked[]): unknown;
  abstract eachKey(...args: Unchecked[]): unknown;
  abstract eachNValues(...args: Unchecked[]): unknown;
  abstract eachValue(...args: Unchecked[]): unknown;
  abstract exists(...args: Unchecked[]): unknown;
  abstract get(...args: Unchecked[]): unknown;
  abstract invert(...args: Unchecked[]): unknown;
  abstract iterator(...args: Unchecked[]): unknown;
  abstract keys(...args: Unchecked[]): unknown;
  abstract list(...args: Unchecked[]): unknown;
  abstract set(...args: Unchecked[]): unknown;
  abstract slice(...args: Unchecked[]): unknown;
  abstract values(...args: Unchecked[]): unknown;
}

/** Demands the six comparisons. */
@Rule({ name: 'Comparison', requires: ['eq', 'ne', 'lt', 'le', 'gt', 'ge'] })
export abstract class Comparison extends Base {
  abstract eq(other: Unchecked): boolean;
  abstract ne(other: Unchecked): boolean;
  abstract lt(other: Unchecked): boolean;
  abstract le(other: Unchecked): boolean;
  abstract gt(other: Unchecked): boolean;
  abstract ge(other: Unchecked): boolean;
}

/** Demands `defined`. */
@Rule({ name: 'Defined', requires: ['defined'] })
export abstract class Defined extends Base {
  abstract defined(...args: Unchecked[]): boolean;
}

/** Demands the methods of a sequence. */
@Rule({
  name: 'List',
  requires: ['grep', 'head', 'join', 'length', 'list', 'map', 'reverse', 'sort', 'tail', 'values'],
})
export abstract class List extends Base {
  abstract grep(...args: Unchecked[]): unknown;
  abstract head(...args: Unchecked[]): unknown;
  abstract join(...args: Unchecked[]): unknown;
  abstract length(...args: Unchecked[]): unknown;
  abstract list(...args: Unchecked[]): unknown;
  abstract map(...args: Unchecked[]): unknown;
  abstract reverse(...args: Unchecked[]): unknown;
  abstract sort(...args: Unchecked[]): unknown;
  abstract tail(...args: Unchecked[]): unknown;
  abstract values(...args: Unchecked[]): unknown;
}

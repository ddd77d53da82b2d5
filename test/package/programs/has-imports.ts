// Uses has-exports.ts through nothing but its emitted declarations.
import { Int } from 'data-object/types';
import { Admin, PageOf, Row, User } from './library/has-exports.js';

const user = User.new({ name: 'Jane', user_id: 1 });
export const read: [string, number | undefined, boolean] = [user.join(), user.place?.x, user.hasPlace()];
user.age = 1;
new Row().user = Admin.new({ name: 'Jane', user_id: 1, count: 1 });
// @ts-expect-error it is read-only
user.name = 'Jo';
// @ts-expect-error user_id is missing
Admin.new({ name: 'Jane' });
// @ts-expect-error a wrong value
User.new({ name: 'Jane', user_id: 1, tags: [1] });
export const first: number = PageOf(Int).new({ first: 1, items: [1] }).first;
// @ts-expect-error first is missing
PageOf(Int).new({ items: [] });

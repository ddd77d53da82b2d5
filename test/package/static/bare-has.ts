import { Base, Class, has } from 'data-object';

@Class
export class Note extends Base {
  @has title?: string;
  @has body!: string;
  @has() accessor tag: string | undefined;
}

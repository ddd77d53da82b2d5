import { randomUUID } from 'node:crypto';
import { Base, has, Role } from 'data-object';
import { Uuid, ValidDate } from 'data-object/types';
import { Column, PrimaryColumn } from 'typeorm';

/** What every entity has. */
@Role
export class Stored extends Base {
  @has(Uuid)
  @PrimaryColumn()
  id: string = randomUUID();

  @has(ValidDate)
  @Column()
  createdAt: Date = new Date();
}

import { Class, has, Model, PartialOf, PickOf, With } from 'data-object';
import { Bool, Email, Str, StrLength, Trimmed } from 'data-object/types';
import { Column, Entity } from 'typeorm';
import { Stored } from './stored.js';

@Entity()
@Model({ keys: 'snake_case' })
export class User extends With(Stored) {
  @has({ isa: Email, example: 'jane@example.com' })
  @Column({ unique: true })
  email!: string;

  @has({ isa: Trimmed(StrLength(1, 80)), example: 'Jane Doe' })
  @Column()
  fullName!: string;

  @has({ isa: Bool, help: 'Whether to send news of offers' })
  @Column()
  newsletter: boolean = false;

  @has({ isa: Str, output: false })
  @Column()
  passwordHash!: string;
}

@Class
export class CreateUser extends PickOf(User, 'email', 'fullName', 'newsletter') {
  @has({ isa: StrLength(10, 200), secret: true, output: false }) password!: string;
}

export class UpdateUser extends PartialOf(PickOf(User, 'fullName', 'newsletter')) {}

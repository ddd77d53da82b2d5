// The one class that both the browser and the server check the form with.
import { Base, has, invariant, Struct } from 'data-object';
import {
  ArrayRef,
  Email,
  Enum,
  Size,
  Str,
  StrLength,
  StrongPassword,
  Trimmed,
  ValidDate,
} from 'data-object/types';

export const TOPICS = ['Types', 'Roles', 'Testing'] as const;

@Struct
export class SignUp extends Base {
  @has({ isa: Trimmed(StrLength(1, 80)), message: 'Tell us your name' }) name!: string;
  @has(Email) email!: string;
  @has(StrongPassword) password!: string;
  @has({ isa: Str, secret: true }) confirmation!: string;
  @has(ValidDate) arrival!: Date;
  @has(ValidDate) departure!: Date;
  // A form sends nothing for checkboxes that are all clear, so absence needs words too.
  @has({ isa: Size(ArrayRef(Enum(...TOPICS)), 1, 2), message: 'Choose one or two topics' }) topics!: string[];

  @invariant('confirmation', 'password')
  isConfirmed(): true | string {
    return this.confirmation === this.password || 'must match the password';
  }

  @invariant('departure', 'arrival')
  leavesAfterArriving(): true | string {
    return this.departure >= this.arrival || 'must not be before the arrival';
  }
}

import {
  after,
  around,
  Base,
  before,
  Class,
  evolve,
  has,
  method,
  raise,
  Role,
  Rule,
  State,
  Struct,
  With,
} from 'data-object';
import { ArrayRef, Enum, NonEmptyStr, PositiveInt, PositiveOrZeroInt, Str } from 'data-object/types';

@Struct
export class Job extends Base {
  @has(NonEmptyStr) recipient!: string;
  @has(Enum('low', 'high')) priority: 'low' | 'high' = 'low';
  @has(PositiveOrZeroInt) attempts = 0;
}

/** The one queue that all workers share. */
@State
export class Queue extends Base {
  readonly #jobs: Job[] = [];
  @has(PositiveInt) capacity = 100;

  @method([Job])
  add(job: Job): void {
    if (this.#jobs.length >= this.capacity) raise(`The queue is full at ${this.capacity} jobs`, job);
    this.#jobs.push(job);
  }

  take(): Job | undefined {
    const urgent = this.#jobs.findIndex(({ priority }) => priority === 'high');
    return this.#jobs.splice(Math.max(urgent, 0), 1)[0];
  }
}

@Rule({ requires: { perform: [Job] } })
export abstract class Performer extends Base {
  abstract perform(job: Job): Promise<void>;
}

@Role
export abstract class Logged extends With(Performer) {
  @has(ArrayRef(Str)) log: string[] = [];

  @before('perform')
  logStart(job: Job): void {
    this.log.push(`${job.recipient}: attempt ${job.attempts + 1}`);
  }
}

/** Puts a failed job back, until it has had its share of attempts. */
@Role
export abstract class Retrying extends With(Performer) {
  @has({ inject: Queue }) queue!: Queue;
  @has(PositiveInt) maxAttempts = 3;
  @has(ArrayRef(Job)) abandoned: Job[] = [];

  @around('perform')
  async retry(orig: (job: Job) => Promise<void>, job: Job): Promise<void> {
    try {
      await orig(job);
    } catch {
      const tried = evolve(job, { attempts: job.attempts + 1 });
      if (tried.attempts < this.maxAttempts) this.queue.add(tried);
      else this.abandoned.push(tried);
    }
  }
}

@Class
export class Mailer extends With(Logged, Retrying) {
  @has(ArrayRef(Str)) delivered: string[] = [];
  @has({ is: 'rw', isa: PositiveOrZeroInt }) accessor handled = 0;

  /** A stand-in for a mail server: one domain is busy at first, and one never answers. */
  async perform({ recipient, attempts }: Job): Promise<void> {
    if (recipient.endsWith('@down.example') || (recipient.endsWith('@busy.example') && attempts === 0))
      raise('No answer');
    this.delivered.push(recipient);
  }

  @after('perform')
  count(): void {
    this.handled++;
  }

  async drain(): Promise<void> {
    for (let job = this.queue.take(); job; job = this.queue.take()) await this.perform(job);
  }
}

async function main(): Promise<void> {
  const queue = Queue.new({ capacity: 10 });
  queue.add(Job.new({ recipient: 'sales@busy.example' }));
  queue.add(Job.new({ recipient: 'help@down.example' }));
  queue.add(Job.from(JSON.parse('{ "recipient": "ops@up.example", "priority": "high" }')));

  const mailer = Mailer.new({ maxAttempts: 2 });
  await mailer.drain();
  console.log(mailer.log.join('\n'));
  console.log(`${mailer.handled} attempts; delivered to ${mailer.delivered.join(' and ')}`);
  console.log(`gave up on ${mailer.abandoned.map(({ recipient }) => recipient).join(' and ')}`);
}

void main();

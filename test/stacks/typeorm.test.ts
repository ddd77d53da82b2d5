import { Base, evolve, Has, has, issuesOf, Model, patch, project, Role, toPlain, With } from 'data-object';
import * as t from 'data-object/types';
import * as orm from 'typeorm';

const { Column, Entity, PrimaryGeneratedColumn } = orm;

@Role
class Identified extends Base {
  @PrimaryGeneratedColumn() @has(t.Optional(t.Int)) id?: number;
}

@Role
class Timestamps extends With(Identified) {
  @orm.Index() @orm.CreateDateColumn() @has(t.Optional(t.ValidDate)) createdAt?: Date;
  @Column('int') @has(t.Int) saves = 0;

  @orm.BeforeInsert()
  @orm.BeforeUpdate()
  countSave(): void {
    this.saves++;
  }
}

@Entity()
@Model
class Author extends With(Timestamps) {
  @Column('text', { unique: true }) @has(t.Email) email!: string;
  @Column('text') @has(t.Enum('free', 'paid')) plan = 'free';
  @orm.OneToMany(() => Book, (book) => book.author, { cascade: true })
  @has(t.Optional(t.ArrayRef(t.Lazy(() => Book))))
  books?: Book[];
}

@Role
class Written extends Base {
  @orm.ManyToOne(() => Author)
  @orm.JoinColumn({ name: 'written_by' })
  @has(t.Optional(Author))
  author?: Author;
}

@Model
class Size extends Base {
  @Column('int') @has(t.PositiveInt) pages = 1;
}

// The class decorators stand the other way round here.
@Model
@Entity()
class Book extends With(Timestamps, Written) {
  @Column('text') @has(t.NonEmptyStr) title!: string;
  @Column(() => Size) @has({ isa: Size, default: () => Size.new() }) size!: Size;
}

@Entity()
@Model
class Review extends With(Identified, Written) {
  @orm.PrimaryColumn('int', { name: 'code' }) @has(t.Int) override id = 7;
  @orm.ManyToOne(() => Book) book!: Promise<Book>;
}

class Tag extends Has({ id: t.Optional(t.Int), label: t.NonEmptyStr }, { mode: 'Model' }) {}
const tags = new orm.EntitySchema<Tag>({
  name: 'Tag',
  target: Tag,
  columns: { id: { type: 'int', primary: true, generated: true }, label: { type: 'text' } },
});

@Entity()
@Model
class Login extends With(Identified) {
  @Column('int') @has(t.Int) initialised = 0;
  @Column('int') @has({ isa: t.Int, default: 0 }) defaulted!: number;
  @Column('text', { select: false }) @has(t.Optional(t.Str)) hash?: string;
  @orm.ManyToOne(() => Author) @has(t.Maybe(Author)) owner?: Author | null;
  @orm.ManyToOne(() => Author) @has(t.Optional(Author)) maker?: Author;
}

describe.each([false, true])('TypeORM, with entitySkipConstructor %s', (entitySkipConstructor) => {
  let db: orm.DataSource;
  const columnsOf = (entity: any) =>
    db
      .getMetadata(entity)
      .columns.map(({ databaseName }) => databaseName)
      .sort();
  const saveJane = () =>
    db.manager.save(Author.from({ email: 'jane@example.com', books: [{ title: 'Emma' }] }));

  beforeEach(async () => {
    const entities = [Author, Book, Review, Login, tags];
    db = new orm.DataSource({ type: 'sqljs', entities, synchronize: true, entitySkipConstructor });
    await db.initialize();
  });
  afterEach(() => db.destroy());

  test('entities share a role’s columns, indices and relations, and may declare one anew', () => {
    expect(columnsOf(Author)).toEqual(['createdAt', 'email', 'id', 'plan', 'saves']);
    expect(columnsOf(Book)).toEqual(['createdAt', 'id', 'saves', 'sizePages', 'title', 'written_by']);
    expect(columnsOf(Review)).toEqual(['bookId', 'code', 'written_by']);
    expect(db.getMetadata(Review).generatedColumns).toEqual([]);
    expect([Author, Book].map((entity) => db.getMetadata(entity).indices.length)).toEqual([1, 1]);
  });

  test('saves a checked model with its relations, and finds sound instances', async () => {
    expect((await saveJane()).id).toBe(1);
    const [jane] = await db.manager.find(Author, { relations: { books: true } });
    const stamps = { id: 1, saves: 1, createdAt: expect.any(String) };
    expect([jane instanceof Author, jane.books![0] instanceof Book, jane instanceof Timestamps]).toEqual([
      true,
      true,
      true,
    ]);
    expect(issuesOf(jane)).toEqual([]);
    expect(toPlain(jane)).toEqual({
      ...stamps,
      email: 'jane@example.com',
      plan: 'free',
      books: [{ ...stamps, title: 'Emma', size: { pages: 1 } }],
    });
  });

  test('an assignment, a patch and an evolved copy each update the row', async () => {
    await saveJane();
    const load = () => db.manager.findOneByOrFail(Author, { id: 1 });
    await db.manager.save(Object.assign(await load(), { email: 'a@example.com' }));
    await db.manager.save(patch(await load(), { plan: 'paid' }));
    expect(await load()).toMatchObject({ email: 'a@example.com', plan: 'paid', saves: 3 });
    await db.manager.save(evolve(await load(), { plan: 'free' }));
    expect(await db.manager.find(Author)).toMatchObject([{ plan: 'free', saves: 4 }]);
  });

  test('a bad row loads, and is found out by issuesOf and project', async () => {
    await saveJane();
    await db.manager.update(Book, 1, { title: '' });
    const [jane] = await db.manager.find(Author, { relations: { books: true } });
    expect(issuesOf(jane).map(({ path }) => path)).toEqual([['books', 0, 'title']]);
    expect(() => project(Author, jane)).toThrow('Author.books[0].title: expected NonEmptyStr');
  });

  test('create makes an unchecked model that has its initialisers', () => {
    const draft = db.manager.create(Author, { email: 'nobody' });
    expect([draft.plan, draft.saves, issuesOf(draft).map(({ path }) => path)]).toEqual([
      'free',
      0,
      [['email']],
    ]);
  });

  test('a lazy relation that is no attribute loads', async () => {
    const jane = await saveJane();
    await db.manager.insert(Review, { id: 7, author: jane, book: { id: 1 } as any });
    const review = await db.manager.findOneOrFail(Review, { where: { id: 7 }, relations: { author: true } });
    expect([review.author?.email, (await review.book).title]).toEqual(['jane@example.com', 'Emma']);
  });

  test('saving a partial select writes initialisers over the row, and no defaults', async () => {
    await db.manager.save(Login.new({ initialised: 5, defaulted: 5, hash: 'h' }));
    await db.manager.save(await db.manager.find(Login, { select: { id: true } }));
    expect(await db.manager.find(Login)).toMatchObject([
      { initialised: entitySkipConstructor ? 5 : 0, defaulted: 5 },
    ]);
  });

  test('a patch keeps a column that was not selected, and clears a relation only under Maybe', async () => {
    const jane = await saveJane();
    await db.manager.save(Login.new({ hash: 'h', owner: jane, maker: jane }));
    const load = () =>
      db.manager.findOneOrFail(Login, { where: { id: 1 }, relations: { owner: true, maker: true } });
    await db.manager.save(patch(await load(), { owner: null, maker: null }));
    expect(await load()).toMatchObject({ owner: null, maker: { id: jane.id } });
    expect(await db.manager.countBy(Login, { hash: 'h' })).toBe(1);
  });

  test('a Has class serves as the target of an EntitySchema', async () => {
    await db.manager.save(Tag.new({ label: 'new' }));
    expect(await db.manager.find(Tag)).toStrictEqual([Tag.new({ id: 1, label: 'new' })]);
  });
});

import { Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import { Base, Class, has, project, toPlain } from 'data-object';
import * as t from 'data-object/types';
import { messageOf, pathsOf } from '../support/helpers';

class UserDto {
  @cv.IsString() name!: string;
}

describe('project', () => {
  class UserRow extends UserDto {
    override name = 'Jo';
    password = 'sesame';
  }
  class TeamDto {
    @cv.ValidateNested() @Type(() => UserDto) owner!: UserDto;
    @cv.ValidateNested() @Type(() => UserDto) grid!: UserDto[][];
    @cv.ValidateNested() @Type(() => UserDto) byRole!: Map<string, UserDto>;
    @cv.IsObject() untyped!: UserDto;
  }
  @Class
  class Page extends Base {
    @has(t.ArrayRef(TeamDto)) teams!: TeamDto[];
  }
  const team = (user: object) => ({ owner: user, grid: [[user]], byRole: { boss: user }, untyped: user });

  test.each([new UserRow(), { ...new UserRow() }])(
    'drops what a DTO does not declare, at every depth',
    (row) => {
      const page = project(Page, { teams: [{ ...team(row), budget: 1 }] });
      expect(toPlain(page)).toEqual({ teams: [team({ name: 'Jo' })] });
      expect([page.teams[0]!.constructor, page.teams[0]!.owner.constructor]).toEqual([TeamDto, UserDto]);
    },
  );

  test('checks what it keeps', () => {
    const teams = [{ ...team(new UserRow()), grid: [[{ name: 5 }]] }];
    expect(messageOf(() => project(Page, { teams }))).toBe(
      'Page.teams[0].grid[0][0].name: name must be a string',
    );
  });
});

describe('text input', () => {
  class Range {
    @cv.IsInt() from!: number;
  }
  class FilterDto {
    @cv.IsInt() @cv.Min(1) page = 1;
    @cv.IsOptional() @cv.IsBoolean() open?: boolean;
    @cv.IsOptional() @cv.Max(9) limit?: number;
    @cv.IsOptional() @cv.IsDate() since?: Date;
    @cv.IsOptional() @cv.IsString() zip?: string;
    @cv.IsOptional() @cv.IsInt({ each: true }) ids?: number[];
    @cv.IsOptional() @Type(() => Number) size?: number;
    @cv.IsOptional() @Transform(({ value }) => value.split(',')) tags?: string[];
    @cv.ValidateNested() @Type(() => Range) ranges?: Range[];
  }
  @Class
  class Query extends Base {
    @has(FilterDto) f!: FilterDto;
  }
  const ask = (query: string) => Query.safeFrom(new URLSearchParams(query), { text: true });

  test('gives a DTO’s properties the kinds that they ask for', () => {
    const query =
      'f[page]=2&f[open]=false&f[limit]=5&f[since]=2026-03-01&f[zip]=01&f[ids]=7&f[size]=3&f[tags]=a,b&f[ranges][0][from]=4';
    expect({ ...(ask(query) as any).value.f }).toEqual({
      page: 2,
      open: false,
      limit: 5,
      since: new Date('2026-03-01'),
      zip: '01',
      ids: [7],
      size: 3,
      tags: ['a', 'b'],
      ranges: [{ from: 4 }],
    });
  });

  test('takes a blank for absent, except where text is wanted', () => {
    const { value } = ask('f[page]=&f[open]=&f[zip]=&f[ids]=&f[size]=') as any;
    expect({ ...value.f }).toEqual({ page: 1, zip: '' });
  });

  test('refuses what is no such value, and converts nothing in JSON', () => {
    expect(ask('f[open]=banana&f[ids]=1&f[ids]=x').issues?.map(({ message }) => message)).toEqual([
      'open must be a boolean value',
      'each value in ids must be an integer number',
    ]);
    expect(pathsOf(Query.safeFrom({ f: { limit: '5' } }))).toEqual([['f', 'limit']]);
  });
});

describe('an attribute whose class only @Type names', () => {
  class Range {
    @cv.IsInt() from!: number;
  }
  @Class
  class Size extends Base {
    @has(t.Int) n!: number;
  }
  @Class
  class Search extends Base {
    @has @cv.ValidateNested() @Type(() => Range) ranges!: Range[];
    @has(t.Any) @Type(() => Size) size: unknown;
  }

  test('is projected as that class', () => {
    const search = project(Search, { ranges: [{ from: 1, secret: 1 }], size: { n: 2, secret: 1 } });
    expect(toPlain(search)).toEqual({ ranges: [{ from: 1 }], size: { n: 2 } });
    expect(() => project(Search, { ranges: [], size: { n: 0.5 } })).toThrow('Search.size.n: expected Int');
  });

  test('reads text as that class', () => {
    const search = Search.from(new URLSearchParams('ranges[0][from]=1&size[n]=2'), { text: true });
    expect(toPlain(search)).toEqual({ ranges: [{ from: 1 }], size: { n: 2 } });
  });
});

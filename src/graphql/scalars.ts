import { GraphQLError, GraphQLScalarType, Kind } from 'graphql';
import { GraphQLDateTimeISO } from 'graphql-scalars';

const NOT_A_DECIMAL = 'A Decimal is a string or a number, such as "12.5".';

/** It passes the text on unread, so that a bad value can be answered with a userError that has its path. */
export const Decimal = new GraphQLScalarType<string, string>({
  name: 'Decimal',
  description:
    'An exact decimal. Sent as a string or a number; returned as a string, with no exponent or trailing zeros.',
  serialize: (value) => value as string,
  parseValue(value) {
    if (typeof value === 'string' || typeof value === 'number') return String(value);
    throw new GraphQLError(NOT_A_DECIMAL);
  },
  parseLiteral(node) {
    if (node.kind === Kind.STRING || node.kind === Kind.INT || node.kind === Kind.FLOAT) return node.value;
    throw new GraphQLError(NOT_A_DECIMAL, { nodes: node });
  },
});

export const DateTime = new GraphQLScalarType({
  ...GraphQLDateTimeISO.toConfig(),
  name: 'DateTime',
  description:
    'A moment in RFC 3339 form, with its offset, such as 2027-01-01T00:00:00+01:00. It is returned in UTC.',
  parseValue: (value) => storable(GraphQLDateTimeISO.parseValue(value)),
  parseLiteral: (node) => storable(GraphQLDateTimeISO.parseLiteral(node)),
});

function storable(date: Date): Date {
  const year = date.getUTCFullYear();
  if (year >= 1970 && year <= 9999) return date;
  throw new GraphQLError('A DateTime lies in the years 1970 to 9999.');
}

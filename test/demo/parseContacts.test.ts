import { expect, test } from 'vitest'
import { parseContacts } from '../../demo/recipes/parseContacts'

test.each([
  'name,email\n"Ng, Zoë",zoe@example.com',
  'sep=;\r\nName;E-mail\r\nNg, Zoë;zoe@example.com\r\n;\r\n',
  'Contacts, all\n\n EMAIL \tcity\tName\rzoe@example.com \tOslo\tNg,\u00a0Zoe\u0308\0\n',
  'name,email,\n"Ng,\nZoë",zoe@example.com,,\n',
])('reads %j', (text) => {
  expect(parseContacts(text, 'a.csv')).toEqual([{ name: 'Ng, Zoë', email: 'zoe@example.com' }])
})

test.each([
  ['a.csv', '', 'No row holds the headings'],
  ['a.csv', 'name,email\n', 'no contacts'],
  ['a.csv', 'name,email\n\n,a@example.com', 'Row 3 has no name'],
  ['a.csv', 'email,name\na@example.com,Ng, Zoë', 'Row 2 has more cells'],
  ['a.csv', 'name,email\n"Ana,a@example.com', 'Row 2: Quoted field unterminated'],
  ['a.JSON', '{}', 'must be a list'],
  ['a.json', '[null]', 'Entry 1 has no name'],
  ['a.json', '[{},]', 'JSON'],
])('refuses %s holding %j', (name, text, message) => {
  expect(() => parseContacts(text, name)).toThrow(message)
})

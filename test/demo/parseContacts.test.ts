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
  ['a.json', '[{ "Name": "Zoë", "EMAIL": "zoe@example.com" }]'],
  ['a.json', '[{ " name ": "Zoë", "E-Mail": "zoe@example.com" }]'],
  ['a.txt', ' [\n  { "name": "Zoë", "email": "zoe@example.com" }\n]'],
  ['a.txt', '```csv\r\nname,email\r\nZoë,zoe@example.com\r\n```\r\n'],
  ['a.txt', '```json\n[{ "name": "Zoë", "email": "zoe@example.com" }]\n```'],
  ['a.txt', '[Contacts]\nname\temail\nZoë\tzoe@example.com'],
])('reads %s holding %j', (name, text) => {
  expect(parseContacts(text, name)).toEqual([{ name: 'Zoë', email: 'zoe@example.com' }])
})

test.each([
  ['a.json', '[{ "name": "Zoë", "Name": "Ana", "email": "a@example.com" }]', 'Entry 1 has more than one "name"'],
  ['a.csv', 'name,email,E-mail\nZoë,a@example.com,b@example.com', 'Row 2 has more than one "email"'],
  ['a.csv', '', 'No row holds the headings'],
  ['a.csv', 'name,email\n', 'no contacts'],
  ['a.csv', 'name,email\n\n,a@example.com', 'Row 3 has no name'],
  ['a.csv', 'email,name\na@example.com,Ng, Zoë', 'Row 2 has more cells'],
  ['a.csv', 'name,email\n"Ana,a@example.com', 'Row 2: Quoted field unterminated'],
  ['a.JSON', '{}', 'must be a list'],
  ['a.json', '[null]', 'Entry 1 has no name'],
  ['a.json', '[{},]', 'The file is not valid JSON'],
  ['a.csv', 'name,email\nAna', 'Row 2 has no email'],
])('refuses %s holding %j', (name, text, message) => {
  expect(() => parseContacts(text, name)).toThrow(message)
})

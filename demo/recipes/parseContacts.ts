import Papa from 'papaparse'

export interface Contact {
  name: string
  email: string
}

const tidy = (value: unknown): string =>
  typeof value === 'string'
    ? value
        .normalize()
        .replace(/[\s\p{Cc}]+/gu, ' ')
        .trim()
    : ''
const columnName = (heading: unknown): string => tidy(heading).toLowerCase().replace('e-mail', 'email')

function toContact(name: unknown, email: unknown, place: string): Contact {
  const contact = { name: tidy(name), email: tidy(email) }
  if (!contact.name) throw new Error(`${place} has no name.`)
  if (!/^[^\s@]+@[^\s@]+$/.test(contact.email)) throw new Error(`${place}: "${contact.email}" is not an email address.`)
  return contact
}

function fromJson(text: string): Contact[] {
  const entries: unknown = JSON.parse(text)
  if (!Array.isArray(entries)) throw new Error('The JSON must be a list of { "name", "email" }.')
  return entries.map((entry, index) => toContact(entry?.name, entry?.email, `Entry ${index + 1}`))
}

/** Spreadsheets differ in their delimiter, and people put titles above the header. Finding the header settles both. */
function fromCsv(text: string): Contact[] {
  for (const delimiter of [',', ';', '\t', '|']) {
    const { data: rows, errors } = Papa.parse<string[]>(text.replace(/\r\n?/g, '\n'), { delimiter })
    const top = rows.findIndex((row) => ['name', 'email'].every((name) => row.map(columnName).includes(name)))
    if (top < 0) continue
    if (errors[0]) throw new Error(`Row ${(errors[0].row ?? 0) + 1}: ${errors[0].message}.`)
    const header = rows[top]!.map(columnName)
    return rows.flatMap((row, index) => {
      if (index <= top || !row.some(tidy)) return []
      const place = `Row ${index + 1}`
      if (row.slice(header.length).some(tidy)) throw new Error(`${place} has more cells than the header.`)
      return toContact(row[header.indexOf('name')], row[header.indexOf('email')], place)
    })
  }
  throw new Error('No row holds the headings "name" and "email".')
}

/** Reads contacts from JSON or CSV, or throws an error that says where the text is wrong. */
export function parseContacts(text: string, fileName: string): Contact[] {
  const contacts = /\.json$/i.test(fileName) ? fromJson(text) : fromCsv(text)
  if (contacts.length === 0) throw new Error('The file holds no contacts.')
  return contacts
}

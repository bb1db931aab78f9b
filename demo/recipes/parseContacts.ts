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

/** Takes the cells of a row or the values of an object, each with its heading. */
function toContact(cells: [heading: string, value: unknown][], place: string): Contact {
  function valueOf(column: keyof Contact): string {
    const found = cells.filter(([heading]) => columnName(heading) === column)
    if (found.length > 1) throw new Error(`${place} has more than one "${column}".`)
    return tidy(found[0]?.[1])
  }
  const contact = { name: valueOf('name'), email: valueOf('email') }
  if (!contact.name) throw new Error(`${place} has no name.`)
  if (!contact.email) throw new Error(`${place} has no email.`)
  if (!/^[^\s@]+@[^\s@]+$/.test(contact.email)) throw new Error(`${place}: "${contact.email}" is not an email address.`)
  return contact
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (cause) {
    throw new Error(`The file is not valid JSON. ${(cause as Error).message}`, { cause })
  }
}

function fromJson(text: string): Contact[] {
  const entries = parseJson(text)
  if (!Array.isArray(entries)) throw new Error('The JSON must be a list of { "name", "email" }.')
  return entries.map((entry, index) => toContact(Object.entries(entry ?? {}), `Entry ${index + 1}`))
}

/** Spreadsheets differ in their delimiter, and people put titles above the header. Finding the header settles both. */
function fromCsv(text: string): Contact[] {
  for (const delimiter of [',', ';', '\t', '|']) {
    const { data: rows, errors } = Papa.parse<string[]>(text.replace(/\r\n?/g, '\n'), { delimiter })
    const top = rows.findIndex((row) => ['name', 'email'].every((name) => row.map(columnName).includes(name)))
    if (top < 0) continue
    if (errors[0]) throw new Error(`Row ${(errors[0].row ?? 0) + 1}: ${errors[0].message}.`)
    const header = rows[top]!
    return rows.flatMap((row, index) => {
      if (index <= top || !row.some(tidy)) return []
      const place = `Row ${index + 1}`
      if (row.slice(header.length).some(tidy)) throw new Error(`${place} has more cells than the header.`)
      return toContact(
        header.map((heading, column) => [heading, row[column]]),
        place,
      )
    })
  }
  throw new Error('No row holds the headings "name" and "email".')
}

/** Reads contacts from JSON or CSV, or throws an error that says where the text is wrong. */
export function parseContacts(content: string, fileName: string): Contact[] {
  // Text that was copied from a chat may still be in its Markdown fence.
  const text = content.replace(/^```\w*$/gm, '')
  const isJson = /\.json$/i.test(fileName) || /^\s*\[\s*\{/.test(text)
  const contacts = isJson ? fromJson(text) : fromCsv(text)
  if (contacts.length === 0) throw new Error('The file holds no contacts.')
  return contacts
}

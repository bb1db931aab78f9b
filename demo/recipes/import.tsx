import { displayName, readFile, type FileRejection } from 'machine-dropzone'
import { useEffect, useState, type ReactElement } from 'react'
import { parseContacts, type Contact } from './parseContacts'
import { UploadRefusals } from '@/components/ui/upload-refusals'
import { useFileIntake } from '@/hooks/use-file-intake'
import { showRecipe } from './showRecipe'

const encodings = [
  'utf-8',
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'macintosh',
  'shift_jis',
  'gbk',
  'euc-kr',
  'utf-16le',
]
const rules = { accept: ['.csv', '.tsv', '.txt', '.json'], maxFileSize: 5 * 1024 ** 2 }
const shownRows = 100

interface Outcome {
  fileName?: string
  contacts?: Contact[]
  rejection?: FileRejection
}

function Import(): ReactElement {
  // An encoding is chosen for one file, so the two are kept together.
  const [source, setSource] = useState<{ file: File; encoding: string }>()
  const [{ fileName, contacts, rejection }, setOutcome] = useState<Outcome>({})
  const intake = useFileIntake({
    ...rules,
    multiple: false,
    onDrop: ([file]) => setSource({ file: file!, encoding: 'utf-8' }),
  })

  useEffect(() => {
    if (!source) return undefined
    const { file, encoding } = source
    const controller = new AbortController()
    const { signal } = controller
    readFile(file, 'text', { signal, encoding })
      .then((text) => setOutcome({ fileName: displayName(file.name), contacts: parseContacts(text, file.name) }))
      .catch(({ message }: Error) => {
        if (!signal.aborted) setOutcome({ rejection: { file, errors: [{ code: 'validation-error', message }] } })
      })
    return () => controller.abort()
  }, [source])

  return (
    <>
      <div {...intake.getRootProps()} className="zone" data-active={intake.isDragActive}>
        <input {...intake.getInputProps()} />
        Drop or choose one CSV, text or JSON file with “name” and “email”
      </div>
      <label className="row">
        Encoding
        <select
          className="button"
          disabled={!source}
          value={source?.encoding ?? 'utf-8'}
          onChange={({ target }) => setSource({ ...source!, encoding: target.value })}
        >
          {encodings.map((name) => (
            <option key={name} translate="no">
              {name}
            </option>
          ))}
        </select>
      </label>
      <UploadRefusals
        className="error"
        rejections={rejection ? [rejection, ...intake.rejections] : intake.rejections}
        notice={intake.notice}
      />
      <p role="status">
        {contacts && (
          <>
            <span>{`Contacts read: ${contacts.length}, from `}</span>
            <bdi translate="no">{fileName}</bdi>
          </>
        )}
      </p>
      {contacts && (
        <table>
          {contacts.length > shownRows && <caption className="muted">The first {shownRows}</caption>}
          <thead>
            <tr>
              <th>Name</th>
              <th>Email</th>
            </tr>
          </thead>
          <tbody translate="no">
            {contacts.slice(0, shownRows).map(({ name, email }, index) => (
              <tr key={index}>
                <td>{name}</td>
                <td>{email}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </>
  )
}

showRecipe('Import contacts', 'The file is read and checked in the browser. Nothing is uploaded.', <Import />)

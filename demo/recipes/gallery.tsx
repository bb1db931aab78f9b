import {
  displayName,
  imageDimensions,
  MachineDropzone,
  type FieldFile,
  type FileWithMeta,
  type MachineDropzoneHandle,
} from 'machine-dropzone'
import 'machine-dropzone/styles.css'
import { useRef, useState, type FormEvent, type ReactElement } from 'react'
import { useController, useForm, useWatch } from 'react-hook-form'
import { checkReply } from '../checkReply'
import { ServerSwitches } from '../ServerSwitches'
import beach from './photos/beach.svg?no-inline'
import forest from './photos/forest.svg?no-inline'
import { showRecipe } from './showRecipe'

interface Album {
  title: string
  photos: Partial<FieldFile>[]
}

/** What the demo's server answers. */
interface Reply {
  id: string
}

const photos = [
  { name: 'beach.jpg', size: 412_000, id: 'beach', previewUrl: beach, href: beach },
  { name: 'forest.jpg', size: 655_000, id: 'forest', previewUrl: forest, href: forest },
]

// With no limits, it refuses only what cannot be decoded.
const isPicture = imageDimensions({})

const urlOf = ({ meta }: FileWithMeta<Reply>): string => `/photos/${meta.stored?.url ?? meta.response?.id}`

const outlineOf = (album: Album): string => JSON.stringify([album.title, album.photos.map(({ key, id }) => key ?? id)])

function Gallery(): ReactElement {
  const zone = useRef<MachineDropzoneHandle<Reply>>(null)
  const uploading = useRef<Promise<unknown>>(null)
  const [saved, setSaved] = useState<{ album: object; values: string }>()
  const { register, control, handleSubmit, setError, formState } = useForm<Album>({
    defaultValues: { title: 'Summer', photos },
  })
  const { field } = useController({ control, name: 'photos', rules: { required: 'Add at least one photo.' } })
  const values = outlineOf({ title: useWatch({ control, name: 'title' }), photos: field.value })
  const { errors, isSubmitting } = formState

  // Saves the album as it is now. What the user changes during the uploads is left for the next Save.
  async function save(album: Album): Promise<void> {
    const shown = zone.current!.getFiles()
    setSaved(undefined)
    zone.current!.retryAll()
    await (uploading.current = zone.current!.upload())
    if (shown.some(({ meta }) => !meta.stored && !meta.response?.id)) {
      return setError('root', { message: 'Some photos were not uploaded. Save again, or remove them.' })
    }
    // An app would send the album to its API.
    setSaved({ album: { ...album, photos: shown.map(urlOf) }, values: outlineOf(album) })
  }

  async function beforeRemove({ meta }: FileWithMeta): Promise<boolean> {
    if (meta.stored) return confirm(`Remove ${displayName(meta.name)} from the album?`)
    // Removing it now would abort an upload that the running Save needs. Cancel does that.
    if (meta.phase) await uploading.current
    return true
  }

  function submit(event: FormEvent): void {
    event.preventDefault()
    if (!isSubmitting) void handleSubmit(save)(event)
  }

  return (
    <form className="stack" onSubmit={submit}>
      <label>
        Title
        <input className="field" {...register('title', { required: 'Give the album a title.' })} />
      </label>
      <MachineDropzone<Reply>
        ref={zone}
        getUploadParams={() => ({ url: '/upload', checkReply })}
        accept="image/*"
        validate={isPicture}
        autoUpload={false}
        canRestart={false}
        value={field.value}
        onChange={field.onChange}
        dropTarget="window"
        view="grid"
        reorderable
        beforeRemove={beforeRemove}
      />
      <p role="alert" className="error">
        {(errors.title ?? errors.photos ?? errors.root)?.message}
      </p>
      <div className="row switches">
        {/* A disabled button would lose the focus. */}
        <button className="button primary" aria-disabled={isSubmitting}>
          Save
        </button>
        <ServerSwitches />
      </div>
      <p role="status">{saved && saved.values !== values && 'Saved. Your later changes are not saved yet.'}</p>
      <pre role="status" aria-label="Saved album" translate="no">
        {saved && JSON.stringify(saved.album, null, 2)}
      </pre>
    </form>
  )
}

showRecipe(
  'Gallery',
  'An edit form in react-hook-form. Reorder, remove and add photos; they upload on Save.',
  <Gallery />,
)

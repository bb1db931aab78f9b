import { MachineDropzone, type FileWithMeta, type MachineDropzoneHandle, type StoredFile } from 'machine-dropzone'
import 'machine-dropzone/styles.css'
import { useRef, useState, type ReactElement } from 'react'
import { useController, useForm } from 'react-hook-form'
import { ServerSwitches } from '../ServerSwitches'
import beach from './photos/beach.svg?no-inline'
import forest from './photos/forest.svg?no-inline'
import { showRecipe } from './showRecipe'

interface Album {
  title: string
  photos: string[]
}

/** What the demo's server answers. */
interface Reply {
  id: string
}

const storedFiles: StoredFile[] = [
  { name: 'beach.jpg', size: 412_000, url: '/photos/beach', previewUrl: beach, href: beach },
  { name: 'forest.jpg', size: 655_000, url: '/photos/forest', previewUrl: forest, href: forest },
]

const urlOf = ({ meta }: FileWithMeta<Reply>): string => meta.stored?.url ?? `/photos/${meta.response?.id}`

function Gallery(): ReactElement {
  const zone = useRef<MachineDropzoneHandle<Reply>>(null)
  const [saved, setSaved] = useState<Album>()
  const { register, control, handleSubmit, setError, formState } = useForm<Album>({
    defaultValues: { title: 'Summer', photos: storedFiles.map(({ url }) => url) },
  })
  // The form follows the list, for its `required` rule. A new photo has no URL until it is saved.
  const { field } = useController({ control, name: 'photos', rules: { required: 'Add at least one photo.' } })
  const follow = (files: FileWithMeta[]): void => field.onChange(files.map(({ meta }) => meta.stored?.url ?? meta.id))

  async function save({ title }: Album): Promise<void> {
    setSaved(undefined)
    zone.current!.retryAll()
    const { successful, failed } = await zone.current!.upload()
    if (failed.length > 0) setError('root', { message: 'Some photos were not uploaded. Save again, or remove them.' })
    // An app would send this to its API.
    else setSaved({ title, photos: successful.map(urlOf) })
  }

  const { errors, isSubmitting } = formState
  return (
    <form className="stack" onSubmit={(event) => handleSubmit(save)(event)}>
      <label>
        Title
        <input className="field" {...register('title', { required: 'Give the album a title.' })} />
      </label>
      <MachineDropzone<Reply>
        ref={zone}
        getUploadParams={() => ({ url: '/upload' })}
        accept="image/*"
        autoUpload={false}
        canRestart={false}
        disabled={isSubmitting}
        storedFiles={storedFiles}
        view="grid"
        reorderable
        beforeRemove={({ meta }) => !meta.stored || confirm(`Remove ${meta.name} from the album?`)}
        onReorder={follow}
        onChangeStatus={(_file, _status, files) => follow(files)}
      />
      <p role="alert" className="error">
        {(errors.title ?? errors.photos ?? errors.root)?.message}
      </p>
      <div className="row switches">
        <button className="button primary" disabled={isSubmitting}>
          Save
        </button>
        <ServerSwitches />
      </div>
      <pre role="status" aria-label="Saved album" translate="no">
        {saved && JSON.stringify(saved, null, 2)}
      </pre>
    </form>
  )
}

showRecipe(
  'Gallery',
  'An edit form in react-hook-form. Reorder, remove and add photos; they upload on Save.',
  <Gallery />,
)

import { zodResolver } from '@hookform/resolvers/zod'
import { MachineDropzone, type FieldsProps } from 'machine-dropzone'
import 'machine-dropzone/styles.css'
import { useState } from 'react'
import { useController, useForm } from 'react-hook-form'
import { z } from 'zod'
import { getUploadParams, scan, toStored } from './api'
import { deleteDraft, readDraft, saveDraft } from './drafts'

const uploaded = z.looseObject({ status: z.literal('done'), id: z.string() })
const photo = uploaded.extend({ data: z.object({ caption: z.string().trim().min(1) }) })
const claim = z.object({ title: z.string().min(1), photos: z.array(photo).min(1), report: z.array(uploaded).min(1) })
export type Claim = z.infer<typeof claim>

const Caption = ({ data, setData }: FieldsProps<{ caption: string }>) => (
  <input aria-label="Caption" value={data?.caption ?? ''} onChange={(e) => setData({ caption: e.target.value })} />
)

type Props = { draftKey: string; saved: Claim; save: (claim: Claim) => Promise<void> }

export function ClaimForm({ draftKey, saved, save }: Props) {
  const [draft] = useState(() => readDraft<Claim>(draftKey))
  const { control, register, handleSubmit, getValues, reset, formState } = useForm({
    resolver: zodResolver(claim),
    defaultValues: saved,
    values: draft,
    resetOptions: { keepDefaultValues: true },
  })
  const { errors, isDirty } = formState
  const rules = { onChange: () => saveDraft(draftKey, getValues()) }
  const title = register('title', rules)
  const photos = useController({ control, name: 'photos', rules }).field
  const report = useController({ control, name: 'report', rules }).field
  const tie = (id: keyof Claim) => ({ id, 'aria-invalid': id in errors, 'aria-describedby': `${id}-error` })
  const zone = (id: keyof Claim) => ({ ...tie(id), getUploadParams, toStored, persist: `${draftKey}:${id}` })

  async function submit(values: Claim) {
    await save(values)
    deleteDraft(draftKey)
  }

  function discard() {
    deleteDraft(draftKey)
    reset()
  }

  return (
    <form noValidate onSubmit={handleSubmit(submit)}>
      <label htmlFor="title">What happened?</label>
      <input {...title} {...tie('title')} />
      <p id="title-error">{errors.title && 'Say what happened.'}</p>

      <label htmlFor="photos">Photos, each with a caption</label>
      <MachineDropzone {...photos} {...zone('photos')} accept="image/*" FieldsComponent={Caption} />
      <p id="photos-error">{errors.photos && 'Add a photo. Each one must be uploaded and have a caption.'}</p>

      <label htmlFor="report">Report</label>
      <MachineDropzone {...report} {...zone('report')} process={scan} maxFiles={1} overflow="replace-when-done" />
      <p id="report-error">{errors.report && 'Add a report, and wait until it has passed the scan.'}</p>

      <button>Save</button>
      <button type="button" onClick={discard}>
        Discard changes
      </button>
      <output>{isDirty && 'Not saved yet'}</output>
    </form>
  )
}

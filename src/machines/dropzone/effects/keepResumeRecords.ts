import { dropzoneEffect, onDemand, type DropzoneEffect } from './dropzoneEffect'

const record = onDemand('persist', async () => (await import('../records/startRecorder')).startRecorder, {
  type: 'restored',
})

/** `persist` is read once, as the dropzone starts. */
export const keepResumeRecords: DropzoneEffect = dropzoneEffect((dropzone, send) =>
  dropzone.getSnapshot().context.options.persist ? record(dropzone, send) : undefined,
)

import type { MachineDropzoneProps } from 'machine-dropzone'
import { s3Adapter } from 'machine-dropzone/s3'
import { tusAdapter } from 'machine-dropzone/tus'
import { checkReply } from '../checkReply'
import { MIB } from '../settings'

export interface Transport {
  id: string
  label: string
  afterReload: string
  props: Pick<MachineDropzoneProps, 'adapter' | 'getUploadParams' | 'maxRetries'>
}

export const TRANSPORTS: Transport[] = [
  {
    id: 'tus',
    label: 'tus',
    afterReload: 'After a reload, the upload goes on from the last byte that the tus server has.',
    props: { adapter: tusAdapter({ endpoint: '/tus', chunkSize: 4 * MIB }) },
  },
  {
    id: 's3',
    label: 'S3',
    afterReload: 'After a reload, the upload goes on from the last whole part in the bucket. A part is 5 MiB.',
    props: { adapter: s3Adapter({ endpoint: '/s3', partSize: 5 * MIB }) },
  },
  {
    id: 'plain',
    label: 'Plain request',
    afterReload: 'After a reload, the upload starts again from zero, because one request cannot be continued.',
    props: { getUploadParams: () => ({ url: '/upload', checkReply }), maxRetries: 3 },
  },
]

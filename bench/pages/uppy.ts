import AwsS3 from '@uppy/aws-s3'
import Uppy from '@uppy/core'
import '@uppy/core/css/style.min.css'
import Dashboard from '@uppy/dashboard'
import '@uppy/dashboard/css/style.min.css'
import Tus from '@uppy/tus'
import XHRUpload from '@uppy/xhr-upload'
import { compete } from './harness'

compete(({ root, url, s3, onFile }) => {
  const uploads = Boolean(url ?? s3)
  const limit = Number(new URLSearchParams(location.search).get('concurrency') ?? 6)
  const uppy = new Uppy({ autoProceed: uploads }).use(Dashboard, { inline: true, target: root })
  if (s3) {
    uppy.use(AwsS3, {
      shouldUseMultipart: true,
      signRequest: async (request) => (await fetch(s3, { method: 'POST', body: JSON.stringify(request) })).json(),
    })
  } else if (new URLSearchParams(location.search).has('tus')) uppy.use(Tus, { endpoint: url, limit })
  else uppy.use(XHRUpload, { endpoint: url ?? '/', limit })
  if (uploads) uppy.on('upload-success', onFile)
  else uppy.on('files-added', (files) => files.forEach(onFile))
  return { row: '.uppy-Dashboard-Item', count: () => uppy.getFiles().length }
})

import { UploadError, type UploadAdapter } from 'machine-dropzone'

/** An adapter for the demo's server. It uses XMLHttpRequest, since `fetch` reports no upload progress. */
export const postFile: UploadAdapter<{ id: string; size: number }> = (file, { onProgress, signal }) =>
  new Promise((resolve, reject) => {
    const request = new XMLHttpRequest()
    request.open('POST', '/upload')
    request.responseType = 'json'
    request.upload.onprogress = ({ loaded, total }) => onProgress((loaded / total) * 100)
    request.onloadend = () => {
      const { status, response } = request
      const reason = typeof response?.message === 'string' && response.message
      if (!status) reject(new UploadError('network', 'No reply.'))
      // With `status` on the error, a refusal such as 413 is not retried.
      else if (status >= 300) reject(new UploadError('http', reason || `The server answered ${status}.`, { status }))
      // A sign-in page comes with the status 200 too. Only an id says that the file is stored.
      else if (response?.id) resolve(response)
      else reject(new UploadError('http', 'The file was not saved. Check that you are signed in.', { status }))
    }
    signal.addEventListener('abort', () => request.abort())
    const form = new FormData()
    form.append('file', file)
    request.send(form)
  })

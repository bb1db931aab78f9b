import type { UploadAdapter } from 'machine-dropzone'

/** An adapter for the demo's server. It uses XMLHttpRequest, since `fetch` reports no upload progress. */
export const postFile: UploadAdapter<{ id: string; size: number }> = (file, { onProgress, signal }) =>
  new Promise((resolve, reject) => {
    const request = new XMLHttpRequest()
    request.open('POST', '/upload')
    request.responseType = 'json'
    request.upload.onprogress = ({ loaded, total }) => onProgress((loaded / total) * 100)
    request.onloadend = () => {
      const { status, response } = request
      if (status >= 200 && status < 300) resolve(response)
      // With `status` on the error, a refusal such as 413 is not retried.
      else reject(Object.assign(new Error(status ? `The server answered ${status}.` : 'No reply.'), { status }))
    }
    signal.addEventListener('abort', () => request.abort())
    const form = new FormData()
    form.append('file', file)
    request.send(form)
  })

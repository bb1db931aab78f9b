import { imageDimensions, readFile } from 'machine-dropzone'
import { useRef, useState, type ReactElement } from 'react'
import { UploadRefusals } from '@/components/ui/upload-refusals'
import { useFileIntake } from '@/hooks/use-file-intake'
import { showRecipe } from './showRecipe'

// With no limits, `imageDimensions` refuses only what cannot be decoded.
const rules = { accept: ['image/*'], maxFileSize: 2 * 1024 ** 2, validator: imageDimensions({}) }

function Base64(): ReactElement {
  const [dataUrl, setDataUrl] = useState('')
  const [notice, setNotice] = useState('')
  const reading = useRef<AbortController>(null)

  async function encode(file: File): Promise<void> {
    // A slow read of the last file must not overwrite this one.
    reading.current?.abort()
    const { signal } = (reading.current = new AbortController())
    try {
      const result = await readFile(file, 'dataUrl', { signal })
      setDataUrl(result)
      setNotice(`${result.length.toLocaleString()} characters`)
    } catch (error) {
      if (!signal.aborted) setNotice((error as Error).message)
    }
  }

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(dataUrl)
      setNotice('Copied')
    } catch {
      setNotice('The browser refused to copy. Select the text instead.')
    }
  }

  const intake = useFileIntake({ ...rules, multiple: false, onDrop: ([file]) => encode(file!) })

  return (
    <>
      <div {...intake.getRootProps()} className="zone" data-active={intake.isDragActive}>
        <input {...intake.getInputProps()} />
        {dataUrl && <img src={dataUrl} alt="" />}
        <span>Drop, paste or choose an image of up to 2 MB</span>
      </div>
      <UploadRefusals className="error" rejections={intake.rejections} notice={intake.notice} />
      <textarea className="field" aria-label="Data URL" rows={5} readOnly value={dataUrl} />
      <div className="row">
        <button className="button primary" disabled={!dataUrl} onClick={copy}>
          Copy
        </button>
        <span role="status" className="muted">
          {notice}
        </span>
      </div>
    </>
  )
}

showRecipe('Image to base64', 'A data URL for CSS, HTML or JSON. Nothing is uploaded.', <Base64 />)

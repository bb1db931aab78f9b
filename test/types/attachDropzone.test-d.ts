import type * as main from 'machine-dropzone'
import { attachDropzone, createUploader, dropzoneMachine, fileMachine } from 'machine-dropzone/machines'
import { imageDimensions, validateFiles, type FileRejection } from 'machine-dropzone/machines'
import { expectTypeOf, test } from 'vitest'
import { createActor } from 'xstate'

declare const element: HTMLDivElement
declare const file: File

test('takes any element, and an uploader or an actor', () => {
  const zone = attachDropzone(element, createUploader())
  expectTypeOf(zone).toEqualTypeOf<{ open: () => void; detach: () => void }>()
  attachDropzone(document.querySelector('#zone')!, createUploader({ adapter: async () => ({ id: 1 }) }))
  attachDropzone(element, createUploader().actorRef)
  attachDropzone(element, createActor(dropzoneMachine))
  attachDropzone(element, createActor(dropzoneMachine.provide({})))
  element.addEventListener('click', zone.open)
})

test('refuses anything else', () => {
  // @ts-expect-error it may be null
  attachDropzone(document.querySelector('#zone'), createUploader())
  // @ts-expect-error a selector is no element
  attachDropzone('#zone', createUploader())
  // @ts-expect-error options are no uploader
  attachDropzone(element, { maxFiles: 1 })
  // @ts-expect-error a file's actor is no dropzone
  attachDropzone(element, createActor(fileMachine, { input: { file } }))
})

test('the helpers are those of the main entry', () => {
  expectTypeOf(validateFiles).toEqualTypeOf<typeof main.validateFiles>()
  expectTypeOf<FileRejection>().toEqualTypeOf<main.FileRejection>()
  createUploader({ validate: imageDimensions({ minWidth: 100 }) })
})

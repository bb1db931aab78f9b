import { readdirSync, readFileSync } from 'node:fs'
import { afterAll, expect, test } from 'vitest'
import { fromRoot, projectRoot } from '../../scripts/project'
import { markersIn } from '../../scripts/reference/markers'
import { Source } from '../../scripts/reference/Source'

const source = new Source(projectRoot)
afterAll(() => source.close())

const read = (page: string): string => readFileSync(fromRoot('docs/reference', page), 'utf8')
const listed = new Set(
  readdirSync(fromRoot('docs/reference'))
    .flatMap((page) => markersIn(read(page), source))
    .flatMap(({ members }) => members.map(({ id }) => id)),
)

// Many tables pick their members by name, so a new member is in none until someone gives it a place.
test.each([
  'components/props.ts#MachineDropzoneProps',
  'components/props.ts#MachineDropzoneHandle',
  'components/partProps.ts#InputProps',
  'components/partProps.ts#LayoutExtra',
  'components/partProps.ts#PreviewProps',
  'components/partProps.ts#SubmitButtonProps',
  'options/types.ts#CreateUploaderOptions',
  'uploader/createUploader.ts#Uploader',
  'hooks/uploaderTypes.ts#UploaderOptions',
  'hooks/uploaderTypes.ts#UploaderInstance',
  'hooks/uploadFile.ts#UploadFile',
  'hooks/useDropzone.ts#DropzoneOptions',
  'handler/types.ts#UploadHandlerOptions',
  'handler/types.ts#UploadHandler',
  'server/options.ts#S3HandlerOptions',
  'transports/adapter.ts#ResumableContext',
  'transports/endpoint/options.ts#EndpointOptions',
  'transports/s3/types.ts#S3EndpointOptions',
  'transports/tus/options.ts#TusAdapterOptions',
])('the manual lists every member of %s', (type) => {
  // A name with a tilde exists only for the compiler.
  const members = source.membersOf(`src/${type}`).filter(({ name }) => !name.startsWith('~'))
  expect(members).not.toEqual([])
  expect(members.filter(({ id }) => !listed.has(id)).map(({ name }) => name)).toEqual([])
})

test('the manual names every label', () => {
  const names = source.membersOf('src/components/words/types.ts#Labels').map(({ name }) => name)
  expect(names).toContain('input')
  expect(names.filter((name) => !read('labels.md').includes(`\`${name}\``))).toEqual([])
})

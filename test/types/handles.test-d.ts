import type { FileWithMeta, IFileWithMeta, MachineDropzoneHandle, UploaderInstance } from 'machine-dropzone'
import { expectTypeOf, test, vi } from 'vitest'
import { Zones } from './bothNames'

test('programs that mix the two names of a file compile', () => {
  expectTypeOf(Zones).toBeFunction()
})

test("a handle's `files` takes either name of a file, and gives ours", () => {
  const handle = {} as MachineDropzoneHandle
  handle.files = [] as IFileWithMeta[]
  handle.files = handle.getFiles()
  expectTypeOf(handle.files).toEqualTypeOf<FileWithMeta[]>()
})

test('a mock of the members that it needs stands for a handle, and is still checked', () => {
  const clear = vi.fn()
  expectTypeOf({ clear } satisfies Partial<MachineDropzoneHandle>).toExtend<Pick<MachineDropzoneHandle, 'clear'>>()
  expectTypeOf<MachineDropzoneHandle>().toExtend<Pick<MachineDropzoneHandle, 'clear'>>()
  const mock = (members: Partial<UploaderInstance>) => members as UploaderInstance
  expectTypeOf(mock({ files: [], clearAll: clear })).toEqualTypeOf<UploaderInstance>()
  // @ts-expect-error -- there is no such member
  mock({ clearEverything: clear })
})

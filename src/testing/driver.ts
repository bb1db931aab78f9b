import type { MachineDropzoneProps } from '../components/props'
import type { UploaderOptions } from '../hooks/uploaderTypes'
import type { UploadFileStatus } from '../hooks/uploadFile'
import type { FilePhase, FileStatus } from '../files/types'

/** Where the statechart says that a file is. */
export interface ExpectedFile<TStatus extends string = FileStatus> {
  status: TStatus
  phase: FilePhase | undefined
  percent: number
}

/** Presses a button, and may return a promise. Leave one out if the interface lacks it: no path then needs it. */
type Press = (file: File) => unknown

export interface Buttons {
  /** Starts a file that waits because `autoUpload` is off. */
  start?: Press
  cancel?: Press
  /** Sends a failed or cancelled file again. */
  retry?: Press
  remove?: Press
  pause?: Press
  resume?: Press
  uploadAll?: Press
  cancelAll?: Press
}

interface DriverOf<TOptions, TStatus extends string> extends Buttons {
  /** Mounts the interface. It must hand `options` to the uploader, over any of its own. */
  render(options: TOptions): { unmount: () => unknown } | Promise<{ unmount: () => unknown }>
  addFiles(files: File[]): unknown
  /** What the file's row says, or nothing if it has no row. */
  readStatus(file: File): string | null | undefined | Promise<string | null | undefined>
  /**
   * What `readStatus` should find.
   * @default the status itself
   */
  statusText?(expected: ExpectedFile<TStatus>): string | RegExp
  /**
   * Whether the interface tells of a refused file that got no row.
   * @default not checked
   */
  showsRefusal?(file: File): boolean | Promise<boolean>
  /**
   * Whether a button is there in this state, for an interface that hides it in some.
   * @default wherever the statechart takes the command
   */
  offers?(button: keyof Buttons, expected: ExpectedFile<TStatus>): boolean
  /**
   * More assertions on a file that has a row, repeated after each step until they pass.
   * @default none
   */
  check?(file: File, expected: ExpectedFile<TStatus>): unknown
  /**
   * Whether `statusText`, `offers` and `check` know the phase `editing`. Until they do, no path reads the row or presses
   * a button in that phase.
   * @default false
   */
  showsEditing?: boolean
  /**
   * The same for a file that waits for `process`. Its status is `headers_received`, though it has not succeeded yet.
   * @default false
   */
  showsProcessing?: boolean
  /**
   * React's `act`, to wrap what the server and the clock do.
   * @default none
   */
  act?(work: () => Promise<void>): PromiseLike<unknown>
}

/** Drives an interface that renders `<MachineDropzone>`. */
export interface DropzoneDriver extends DriverOf<MachineDropzoneProps, FileStatus> {
  builtOn: 'MachineDropzone'
}

/** Drives an interface that calls `useUploader`. */
export interface UploaderDriver extends DriverOf<UploaderOptions, UploadFileStatus> {
  builtOn: 'useUploader'
}

export type Driver = DropzoneDriver | UploaderDriver

/** Either driver, as the runner sees it. */
export type AnyDriver = DriverOf<object, string> & Pick<Driver, 'builtOn'>

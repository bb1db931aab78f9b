'use client'

import { acceptPatternsToInputAccept, useUploader } from 'machine-dropzone'
import type { FileRejection, UploaderInstance, UploaderOptions } from 'machine-dropzone'
import type { ComponentProps } from 'react'
import { useFileIntake, type FileIntake, type FileIntakeOptions } from '@/hooks/use-file-intake'

interface UploadList<TResponse, TData> {
  uploader: UploaderInstance<TResponse, TData>
  intake: FileIntake
  inputProps: ComponentProps<'input'>
  rejections: FileRejection[]
}

/** An uploader that starts each file at once, and the drop, pick and paste that fill it. */
export function useUploadList<TResponse, TData>(
  options: UploaderOptions<TResponse, TData>,
  intakeOptions: Omit<FileIntakeOptions, 'onDrop'>,
): UploadList<TResponse, TData> {
  // An uploader of the app's own holds its options itself.
  const uploader = useUploader(options.uploader ? options : { ...options, autoUpload: options.autoUpload ?? true })
  // The uploader checks the rules, since it knows the files that are listed already.
  const intake = useFileIntake({ ...intakeOptions, onDrop: (files) => uploader.addFiles(files) })
  return {
    uploader,
    intake,
    inputProps: intake.getInputProps({
      accept: acceptPatternsToInputAccept(options.accept),
      multiple: options.multiple ?? true,
    }),
    rejections: [...intake.rejections, ...uploader.rejections],
  }
}

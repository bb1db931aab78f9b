'use client'

import { ArrowUpIcon, PaperclipIcon } from 'lucide-react'
import type { DropzoneOptions, UploaderOptions, UploadFile } from 'machine-dropzone'
import { useId, useRef, useState, type KeyboardEvent, type ReactElement } from 'react'
import { buttonClasses } from '@/components/ui/upload-button'
import { UploadItem } from '@/components/ui/upload-item'
import { UploadRefusals } from '@/components/ui/upload-refusals'
import { UploadSummary } from '@/components/ui/upload-summary'
import { useUploadList } from '@/hooks/use-upload-list'
import { hasStopped, waitsForStart } from '@/lib/upload-status'
import { cn } from '@/lib/utils'

export interface ComposedMessage<TResponse = unknown, TData = unknown> {
  text: string
  /** Each is stored, and has the server's reply as its `response`. */
  files: UploadFile<TResponse, TData>[]
}

export interface AttachmentComposerProps<TResponse = unknown, TData = unknown>
  extends UploaderOptions<TResponse, TData>, Pick<DropzoneOptions, 'disabled' | 'dropTarget'> {
  /** If it throws or rejects, the text and the files stay, and the user can send them again. */
  onSend: (message: ComposedMessage<TResponse, TData>) => unknown
  label?: string
  placeholder?: string
  className?: string
}

function reasonToHold(files: UploadFile[], isAtWork: boolean): string | undefined {
  if (files.some(hasStopped)) return 'Some files were not uploaded. Fix or remove them to send.'
  if (files.some(waitsForStart)) return 'Upload the files to send.'
  if (isAtWork || files.some(({ status }) => status !== 'success')) return 'You can send once the files are uploaded.'
  return undefined
}

function isSendKey({ key, shiftKey, keyCode, nativeEvent }: KeyboardEvent): boolean {
  // Enter also confirms a word in Japanese or Chinese. Safari tells that only by the code 229.
  const isComposing = nativeEvent.isComposing || keyCode === 229
  return key === 'Enter' && !shiftKey && !isComposing
}

/** A message box whose files upload while the user writes. Other props are the options of `useUploader`. */
export function AttachmentComposer<TResponse = unknown, TData = unknown>({
  onSend,
  label = 'Message',
  placeholder = 'Write a message',
  disabled,
  dropTarget,
  className,
  onFileRemoved,
  ...options
}: AttachmentComposerProps<TResponse, TData>): ReactElement {
  const root = useRef<HTMLDivElement>(null)
  const attach = useRef<HTMLButtonElement>(null)
  const sentIds = useRef(new Set<string>())
  const hintId = useId()
  const [text, setText] = useState('')
  const [sending, setSending] = useState<ComposedMessage<TResponse, TData>>()
  const [failure, setFailure] = useState<string>()
  const { uploader, intake, inputProps, rejections } = useUploadList<TResponse, TData>(
    {
      ...options,
      // The app may delete a removed file from its server, and must not do that to one that was sent.
      onFileRemoved: (file) => sentIds.current.delete(file.id) || onFileRemoved?.(file),
    },
    { disabled, dropTarget, noClick: true, pasteTarget: root, preventDropOnDocument: true },
  )
  const { files } = uploader
  const hold = sending ? 'Sending' : reasonToHold(files, uploader.isBusy || Boolean(intake.isReading))
  const canSend = !disabled && !hold && (text.trim() !== '' || files.length > 0)

  async function send(): Promise<void> {
    if (!canSend) return
    const message = { text: text.trim(), files }
    setSending(message)
    setFailure(undefined)
    // Refusals belong to this message. Adding no files empties the uploader's.
    intake.clearProblems()
    uploader.addFiles([])
    try {
      await onSend(message)
      // What was typed or attached meanwhile is the start of the next message.
      setText((now) => (now.startsWith(text) ? now.slice(text.length) : now))
      for (const { id } of files) {
        sentIds.current.add(id)
        uploader.removeFile(id)
      }
    } catch (error) {
      console.error(error)
      setFailure('The message was not sent. Try again.')
    } finally {
      setSending(undefined)
    }
  }

  function sendOnEnter(event: KeyboardEvent): void {
    // The keyboard of a phone has no Shift+Enter for a new line.
    if (!isSendKey(event) || window.matchMedia?.('(pointer: coarse)').matches) return
    event.preventDefault()
    void send()
  }

  return (
    <div ref={root} data-slot="attachment-composer" className={cn('relative grid grid-cols-1 gap-2', className)}>
      <div
        {...intake.getRootProps()}
        data-slot="attachment-composer-box"
        data-dragging={intake.isDragActive || undefined}
        className={cn(
          'grid grid-cols-1 gap-2 rounded-xl border border-input bg-background p-2 text-foreground shadow-xs outline-ring transition-colors',
          'has-[textarea:focus-visible]:outline-2 data-dragging:border-primary data-dragging:bg-accent/50',
        )}
      >
        <input {...inputProps} />
        <ul aria-label="Attachments" className="flex flex-wrap gap-2 empty:hidden">
          {files.map((item) => (
            <UploadItem
              key={item.id}
              item={item}
              uploader={uploader}
              fallbackFocus={attach}
              isLocked={disabled || sending?.files.some(({ id }) => id === item.id)}
              className="max-w-80 grow basis-60 p-1.5"
            />
          ))}
        </ul>
        <textarea
          aria-label={label}
          aria-describedby={hintId}
          placeholder={placeholder}
          dir="auto"
          rows={2}
          disabled={disabled}
          value={text}
          onChange={({ target }) => setText(target.value)}
          onKeyDown={sendOnEnter}
          className="field-sizing-content max-h-48 min-h-12 w-full resize-none bg-transparent px-2 py-1 text-base outline-none placeholder:text-muted-foreground disabled:opacity-50 md:text-sm"
        />
        <div className="flex items-center gap-2">
          <button
            ref={attach}
            type="button"
            title="Attach files"
            aria-label="Attach files"
            disabled={disabled}
            onClick={intake.open}
            className={buttonClasses('icon')}
          >
            <PaperclipIcon />
          </button>
          <p id={hintId} aria-live="polite" className="min-w-0 flex-1 text-end text-xs text-muted-foreground">
            <bdi>{hold ?? ''}</bdi>
          </p>
          {/* Not `disabled`, so that it keeps the focus, and a screen reader finds it and its reason. */}
          <button
            type="button"
            aria-disabled={!canSend}
            aria-describedby={hintId}
            onClick={send}
            className={buttonClasses('primary')}
          >
            <span>Send</span>
            <ArrowUpIcon />
          </button>
        </div>
      </div>
      <UploadRefusals rejections={rejections} notice={failure ?? intake.notice} />
      <UploadSummary uploader={uploader} isReading={intake.isReading} fallbackFocus={attach} />
    </div>
  )
}

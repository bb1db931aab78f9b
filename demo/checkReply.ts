/** A sign-in page comes with the status 200 too. Only an id says that the server has stored the file. */
export function checkReply({ body }: { body: unknown }): void {
  if (!Object(body).id) throw new Error('The file was not saved. Check that you are signed in')
}

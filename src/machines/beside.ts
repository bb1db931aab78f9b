/**
 * Context and events hold plain facts. Files, requests and errors travel beside them under this key, which JSON and
 * therefore the inspector never see.
 */
export const beside: unique symbol = Symbol('beside')

import tailwindcss from '@tailwindcss/vite'

export default { plugins: [tailwindcss()], resolve: { alias: { '@': import.meta.dirname } } }

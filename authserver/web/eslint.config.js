import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

export default defineConfig(
  { ignores: ['dist', 'test-results', 'src/api/generated'] },
  js.configs.recommended,
  ts.configs.strict,
  vue.configs['flat/recommended'],
  {
    languageOptions: {
      globals: { ...globals.browser, ...globals.node },
      parserOptions: { parser: ts.parser },
    },
    rules: {
      ...vue.configs['no-layout-rules'].rules, // Prettier owns the layout
      eqeqeq: 'error',
      // Words belong in pkg/texts/locales.
      'vue/no-bare-strings-in-template': [
        'error',
        {
          allowlist: ['/https?:\\S+|UTC|X{4}|\\{.*\\}/', '/[^a-z]/i'],
          attributes: {
            '/.+/': ['title', 'label', 'description', 'hint', 'confirm', 'placeholder', 'alt', 'aria-label'],
          },
        },
      ],
      'vue/no-v-html': 'error',
      'vue/require-default-prop': 'off', // the types already say what is optional
    },
  },
)

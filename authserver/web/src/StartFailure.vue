<script setup lang="ts">
const reload = () => location.reload()
</script>

<template>
  <main class="m-auto max-w-sm p-6 text-center">
    <h1 class="text-xl font-semibold tracking-tight">This page could not be loaded</h1>
    <p class="mt-2 text-muted">
      Check your connection, then <button class="link" @click="reload">try again</button>.
    </p>
  </main>
</template>

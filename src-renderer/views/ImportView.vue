<template>
  <section class="panel">Import</section>
</template>

appId: org.runcard.Runcard
copyright: Copyright the Runcard authors
artifactName: Runcard-${version}-${os}-${arch}.${ext}
icon: resources/icon.png
publish: null
# No dependency has native code.
npmRebuild: false

files:
  - LICENSE
  - out/{main,preload,renderer}/**
  - resources/icon.png
  - resources/examples/*
  - '!node_modules/dejavu-fonts-ttf/ttf/!(DejaVuSansCondensed|DejaVuSansCondensed-Bold).ttf'
  - '!**/*.map'

# Worker threads and the HiGHS process load these as real files: their code, HiGHS's WebAssembly and the fonts.
asarUnpack:
  - out/main/{worker,highs}.js
  - out/main/chunks/**
  - node_modules/**

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  # Runcard has no cookies, and on macOS this would ask for the keychain.
  enableCookieEncryption: false
  # Changing a fuse breaks the signature that Apple silicon insists on.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: runcard
    name: Runcard scenario
    description: Runcard scenario
    mimeType: application/x-runcard
    role: Editor

win:
  target:
    - { target: nsis, arch: x64 }
    - { target: portable, arch: x64 }
nsis:
  artifactName: Runcard-${version}-setup.${ext}
  oneClick: false
  # electron-builder promises the file association only so. The portable program needs no administrator.
  perMachine: true
  allowToChangeInstallationDirectory: true
portable:
  artifactName: Runcard-${version}-portable.${ext}
  # Each launch unpacks to a folder of its own, or a second would delete the files of the first. The option's
  # documentation gives false for this, but its source needs true.
  unpackDirName: true

mac:
  category: public.app-category.productivity
  target:
    - { target: dmg, arch: [arm64, x64] }

# The static runtime, which needs no libfuse2. Its desktop entry does not pass --no-sandbox, as the old one's does.
toolsets:
  appimage: 1.0.3

linux:
  category: Office
  icon: resources/icon.svg
  maintainer: The Runcard authors
  syncDesktopName: true
  target: AppImage

# Builds every form of the product. For a tag such as v0.1.0, it also puts them in a draft release.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  web:
    runs-on: ubuntu-latest
    timeout-minutes: 75
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - name: Check that the tag is the crate's version
        if: github.ref_type == 'tag'
        run: grep -Fx "version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: .ci/extras
      - run: ./build.sh test
      - name: Pack the site, the classroom file, the extension and the library
        run: |
          mkdir release
          (cd dist/site && zip -qr ../../release/arcmend-site.zip .)
          (cd dist/extension && zip -qr ../../release/arcmend-extension.zip .)
          cp dist/arcmend.html release/
          npm pack ./dist/npm --pack-destination release
      - uses: actions/upload-artifact@v4
        with:
          name: web
          path: release/*
          if-no-files-found: error

  neon:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: .ci/neon

  command:
    strategy:
      fail-fast: false
      matrix:
        include:
          # An older system, so that the command runs on those with its C library or a later one.
          - { os: ubuntu-22.04, name: linux-x86_64 }
          - { os: macos-latest, name: macos-arm64 }
          - { os: windows-latest, name: windows-x86_64 }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - name: Keep the line ends of the files that are built in
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - name: Gather the notices that the command prints
        working-directory: www
        run: npm ci --ignore-scripts && npm run command-notices
      - run: cargo build --release --locked
      - name: Try it
        run: |
          echo "The dog barked." | target/release/arcmend parse --lang en >tree.conllu
          test "$(awk -F'\t' '$2 == "dog" { print $7, $8 }' tree.conllu)" = "3 nsubj"
      - name: Pack it
        env:
          NAME: arcmend-${{ matrix.name }}
        run: |
          mkdir release "$NAME"
          cp LICENSE-* "$NAME"
          target/release/arcmend licences >"$NAME/NOTICES.txt"
          if [ "$RUNNER_OS" = Windows ]; then
            cp target/release/arcmend.exe "$NAME"
            7z a "release/$NAME.zip" "$NAME"
          else
            cp target/release/arcmend "$NAME"
            tar -czf "release/$NAME.tar.gz" "$NAME"
          fi
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: release/*
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: [web, neon, command]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum arcmend* >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes arcmend* SHA256SUMS

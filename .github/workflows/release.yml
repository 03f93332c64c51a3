name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  packages:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - run: dotnet test
      - name: Pack the libraries, the tool's list of runtimes, and its portable fallback
        run: |
          pack() { dotnet pack "$@" -c Release -p:Version="${GITHUB_REF_NAME#v}" -p:PackageOutputPath="$PWD/artifacts/release"; }
          pack src/TocHooks
          pack src/TocHooks.MSBuild
          pack src/TocHooks.Cli -p:PublishAot=true -p:ToolRuntimes="linux-x64 linux-arm64 osx-arm64 osx-x64 win-x64 linux-musl-x64 linux-musl-arm64"
          pack src/TocHooks.Cli -r any
          # Without packages of its own, Alpine would be given the glibc binary, which is a closer match than "any".
          for runtime in linux-musl-x64 linux-musl-arm64; do
            pack src/TocHooks.Cli -r "$runtime" -p:ToolRuntimes="$runtime"
          done
      - uses: actions/upload-artifact@v7
        with:
          name: packages
          path: artifacts/release

  native:
    strategy:
      matrix:
        include:
          # The oldest Ubuntu that is not being retired, so that the binary runs on older C libraries too.
          - { os: ubuntu-24.04, runtime: linux-x64 }
          - { os: ubuntu-24.04-arm, runtime: linux-arm64 }
          - { os: macos-latest, runtime: osx-arm64 }
          - { os: macos-latest, runtime: osx-x64 }
          - { os: windows-latest, runtime: win-x64 }
    runs-on: ${{ matrix.os }}
    env:
      RUNTIME: ${{ matrix.runtime }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - run: dotnet publish src/TocHooks.Cli -c Release -r "$RUNTIME" -p:PublishAot=true -p:Version="${GITHUB_REF_NAME#v}" -o artifacts/native
      - run: artifacts/native/tochooks README.md docs
      - run: |
          mkdir artifacts/release
          cp LICENSE artifacts/native
          tar -czf "artifacts/release/tochooks-$RUNTIME.tar.gz" -C artifacts/native --exclude='*.pdb' --exclude='*.xml' --exclude='*.dbg' --exclude='*.dsym' .
      - run: node build/npm/pack.mjs "${GITHUB_REF_NAME#v}" artifacts/release "$RUNTIME" artifacts/native
      - run: >-
          dotnet pack src/TocHooks.Cli -c Release -r "$RUNTIME" -p:PublishAot=true -p:ToolRuntimes="$RUNTIME"
          -p:Version="${GITHUB_REF_NAME#v}" -o artifacts/release
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.runtime }}
          path: artifacts/release

  # The launcher depends on the platform packages that it finds beside it.
  launcher:
    needs: native
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v8
        with:
          path: release
          merge-multiple: true
      - run: node build/npm/pack.mjs "${GITHUB_REF_NAME#v}" release
      - uses: actions/upload-artifact@v7
        with:
          name: launcher
          path: release/tochooks-[0-9]*.tgz

  publish:
    needs: [packages, launcher]
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write # npm uses this in place of NPM_TOKEN, once the packages trust this workflow.
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - uses: actions/download-artifact@v8
        with:
          path: release
          merge-multiple: true
      - run: bash .github/publish.sh "${GITHUB_REF_NAME#v}" release
        env:
          NUGET_API_KEY: ${{ secrets.NUGET_API_KEY }}
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}

  release:
    needs: [packages, launcher]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          path: release
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" release/* --draft --generate-notes --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}

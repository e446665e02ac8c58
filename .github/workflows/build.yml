name: Build

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The version comes from the tags.
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - name: Install the programs that the runner lacks, and .ci/run can install only as root
        run: sudo apt-get update && sudo apt-get install -y --no-install-recommends ngspice octave flake8 mypy
      - run: .ci/run

  device-image:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - name: Build the image as eas flash does
        run: dotnet build tools/Eas.DeviceBuild/Mscorlib/Image --configuration Release --disable-build-servers
      - name: Check the image against the pinned runtime
        run: dotnet run --project tools/Eas.Cli -c Release -- flash 1 --port COM5 --image Firmware/bin/Release/Firmware.bin --dry-run
      - uses: actions/upload-artifact@v4
        if: matrix.system == 'ubuntu-latest'
        with:
          name: firmware-image
          path: Firmware/bin/Release/Firmware.bin
          if-no-files-found: error

  release:
    if: github.event_name == 'push' && startsWith(github.ref, 'refs/tags/v')
    needs: [checks, device-image]
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      # Into a folder that git ignores: an untracked file would mark the tool's version as edited.
      - uses: actions/download-artifact@v4
        with:
          name: firmware-image
          path: feed
      - run: dotnet pack tools/Eas.Cli -c Release -o feed
      - name: Attach the image and the tool to the release
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          tag="$GITHUB_REF_NAME"
          package="feed/EasFirmware.Tool.${tag#v}.nupkg"
          [ -f "$package" ] || { echo "The tool did not take its version from $tag. Tag a release as vX.Y.Z, above the last." >&2; exit 1; }
          gh release view "$tag" >/dev/null 2>&1 || gh release create "$tag" --verify-tag --generate-notes
          gh release upload "$tag" feed/Firmware.bin "$package" --clobber

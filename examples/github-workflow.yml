# For your firmware's repository, as .github/workflows/screens.yml. Set the repository variables VLCM_URL (a
# git URL of vlcm) and VLCM_REF (a commit or a tag), and put your own commands in the last two `run` steps.
name: screens
on: [push, pull_request]

jobs:
  golden-pictures:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - name: Install vlcm
        env:
          URL: ${{ vars.VLCM_URL }}
          REF: ${{ vars.VLCM_REF }}
        run: |
          git clone "$URL" "$RUNNER_TEMP/vlcm"
          git -C "$RUNNER_TEMP/vlcm" checkout "$REF"
          "$RUNNER_TEMP/vlcm/dev" build -DVLCM_WINDOW=OFF
          sudo cmake --install "$RUNNER_TEMP/vlcm/build"
          sudo ldconfig
      - name: Check the SD card
        run: vlcm card check DWIN_SET
      - name: Test the screens
        run: |
          make host
          vlcm test tests/screens --junit screens.xml --report screens-report
      - name: Keep the pictures of what failed
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: screens-report
          path: screens-report

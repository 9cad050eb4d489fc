# shellcheck shell=bash
# Functions that the scripts in this folder share. They run from the top of the checkout.

# Installs those Debian packages of the named lists in contrib/packages/ that are missing.
install_packages() {
  local list package missing=() as_root=()
  if ! command -v dpkg-query >/dev/null; then
    echo "This is no Debian system: assuming that the libraries in contrib/packages/ are installed." >&2
    return
  fi
  for list in "$@"; do
    while read -r package; do
      dpkg-query --show --showformat '${db:Status-Status}\n' "$package" 2>/dev/null | grep -x installed >/dev/null ||
        missing+=("$package")
    done <"contrib/packages/$list.txt"
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing ${missing[*]}"
  if ((EUID != 0)); then
    command -v sudo >/dev/null || {
      echo "Installing needs root or sudo. Ask for: apt-get install ${missing[*]}" >&2
      return 1
    }
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# One compiler for each core, as far as there are 1.5 GB of memory for each.
parallel_jobs() {
  awk -v cores="$(nproc)" '/^MemAvailable/ { fit = int($2 / 1500000); print (fit < 1 ? 1 : fit < cores ? fit : cores) }' \
    /proc/meminfo
}

# Configures build/ with the given CMake options, and builds it.
build() {
  cmake --preset release --log-level=WARNING "$@" >/dev/null
  cmake --build --preset release --parallel "$(parallel_jobs)"
}

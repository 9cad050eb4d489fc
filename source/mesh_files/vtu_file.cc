#include <alveole/core/files.h>
#include <alveole/core/text.h>
#include <alveole/mesh_files/vtk_arrays.h>
#include <alveole/mesh_files/vtk_file.h>

#include <expat.h>
#include <fmt/core.h>
#include <zlib.h>

#include <memory>

namespace alveole {
namespace {

using namespace vtk;

constexpr std::size_t most_bytes = std::size_t{1} << 30U; // of all arrays that are used, unpacked
constexpr std::size_t best_compression = 1100;            // of zlib

struct Tag {
  std::string name, parent;
  std::map<std::string, std::string> attributes;
  std::string text;
  int line = 0;

  std::string get(const std::string &attribute, const std::string &otherwise = "") const {
    const auto found = attributes.find(attribute);
    return found == attributes.end() ? otherwise : found->second;
  }
};

/// In the order in which they open. Text that `is_cut` need not close them.
std::vector<Tag> tags_of(std::string_view xml, bool is_cut, int &line) {
  struct State {
    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser{XML_ParserCreate("UTF-8"), XML_ParserFree};
    std::vector<Tag> tags;
    std::vector<std::size_t> open;
  } state;
  XML_Parser parser = state.parser.get();
  XML_SetUserData(parser, &state);
  XML_SetElementHandler(
      parser,
      [](void *data, const char *name, const char **attributes) {
        auto &[own_parser, tags, open] = *static_cast<State *>(data);
        Tag tag{name, open.empty() ? "" : tags[open.back()].name, {}, "", 0};
        tag.line = static_cast<int>(XML_GetCurrentLineNumber(own_parser.get()));
        for (; *attributes != nullptr; attributes += 2)
          tag.attributes[attributes[0]] = attributes[1];
        open.push_back(tags.size());
        tags.push_back(std::move(tag));
      },
      [](void *data, const char *) { static_cast<State *>(data)->open.pop_back(); });
  XML_SetCharacterDataHandler(parser, [](void *data, const char *text, int length) {
    State &own = *static_cast<State *>(data);
    own.tags[own.open.back()].text.append(text, length);
  });
  if (xml.size() > most_bytes)
    throw Fault("it has over 1 GiB of XML");
  if (XML_Parse(parser, xml.data(), static_cast<int>(xml.size()), is_cut ? 0 : 1) != XML_STATUS_OK) {
    line = static_cast<int>(XML_GetCurrentLineNumber(parser));
    throw Fault(XML_ErrorString(XML_GetErrorCode(parser)));
  }
  return std::move(state.tags);
}

/// Raw bytes, or base64 that may be padded in the middle, as it is after the header of an array.
class Bytes {
public:
  Bytes(std::string_view source, bool is_base64) : source_(source), is_base64_(is_base64) {}

  std::string take(std::size_t size) {
    static constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string bytes;
    for (; bytes.size() < size && !source_.empty(); source_.remove_prefix(1)) {
      const char c = source_[0];
      if (!is_base64_) {
        bytes += c;
      } else if (const std::size_t digit = digits.find(c); digit != std::string_view::npos) {
        bits_ = bits_ << 6U | digit;
        if ((bit_count_ += 6) >= 8)
          bytes += static_cast<char>(bits_ >> (bit_count_ -= 8));
      } else if (c == '=') {
        bit_count_ = 0;
      } else if (c > ' ') {
        throw Fault("an array is cut short, or is not in base64");
      }
    }
    if (bytes.size() < size)
      throw Fault("an array ends too early");
    return bytes;
  }

private:
  std::string_view source_;
  bool is_base64_;
  std::size_t bits_ = 0, bit_count_ = 0;
};

struct Decoder {
  const Tag &root;
  std::string_view appended;
  bool appended_in_base64 = false;
  std::size_t bytes_left = most_bytes;

  bool big_endian() const { return root.get("byte_order") == "BigEndian"; }

  std::size_t size(Bytes &bytes) const {
    const NumberType type = NumberType::named(root.get("header_type", "UInt32"));
    return count_of(type.decode(bytes.take(type.size), big_endian())[0], most_bytes);
  }

  std::size_t spend(std::size_t size) {
    if (size > bytes_left)
      throw Fault("its arrays unpack to over 1 GiB");
    bytes_left -= size;
    return size;
  }

  std::string unpacked(Bytes bytes) {
    const std::string compressor = root.get("compressor");
    if (compressor.empty())
      return bytes.take(spend(size(bytes)));
    if (compressor != "vtkZLibDataCompressor")
      throw Fault("it is packed by " + text::excerpt(compressor));
    const std::size_t blocks = size(bytes), block_size = size(bytes), last_size = size(bytes);
    std::vector<std::size_t> packed_sizes;
    while (packed_sizes.size() < blocks)
      packed_sizes.push_back(size(bytes));
    std::string all;
    for (std::size_t block = 0; block < blocks; ++block) {
      const std::string packed = bytes.take(packed_sizes[block]);
      const std::size_t start = all.size(), expected = block + 1 == blocks && last_size > 0 ? last_size : block_size;
      uLongf length = spend(std::min(expected, best_compression * packed.size()));
      all.resize(start + length);
      if (uncompress(reinterpret_cast<Bytef *>(all.data() + start), &length,
                     reinterpret_cast<const Bytef *>(packed.data()), packed.size()) != Z_OK ||
          length != expected)
        throw Fault("a compressed array is damaged");
    }
    return all;
  }

  Array values(const Tag &array) {
    const NumberType type = NumberType::named(array.get("type"));
    const std::string format = array.get("format", "ascii");
    if (format == "binary")
      return type.decode(unpacked({array.text, true}), big_endian());
    if (format == "appended") {
      const std::size_t offset = count_of(number_of(text::trim(array.get("offset"))), appended.size());
      return type.decode(unpacked({appended.substr(offset), appended_in_base64}), big_endian());
    }
    Array numbers;
    for (std::string_view rest = array.text, word; !(word = take_word(rest)).empty();)
      numbers.push_back(number_of(word));
    return numbers;
  }

  void add(const Tag &array, Piece &piece) {
    const std::string name = array.get("Name"), components = text::trim(array.get("NumberOfComponents", "1"));
    if (array.parent == "Points" && components != "3")
      throw Fault("its points do not have three coordinates");
    if (array.parent == "Points")
      piece.points = values(array);
    else if (array.parent == "Cells" && (name == "connectivity" || name == "offsets" || name == "types"))
      (name == "types" ? piece.types : name == "offsets" ? piece.ends : piece.connectivity) = values(array);
    else if (array.parent == "CellData" && components == "1" && array.get("type") != "String" &&
             array.get("type") != "Bit")
      piece.cell_data[name] = values(array);
  }
};

std::vector<Piece> pieces_of(std::string_view content, int &line) {
  // Appended bytes are no XML. They follow an underscore.
  const std::size_t cut = content.find('_', content.find("<AppendedData"));
  const bool is_cut = cut != std::string_view::npos;
  const std::vector<Tag> tags = tags_of(content.substr(0, cut), is_cut, line);
  if (tags.empty() || tags[0].get("type") != "UnstructuredGrid")
    throw Fault("it holds no UnstructuredGrid");
  Decoder decoder{tags[0], is_cut ? content.substr(cut + 1) : "", tags.back().get("encoding") == "base64"};
  std::vector<Piece> pieces;
  for (const Tag &tag : tags) {
    line = tag.line;
    if (tag.name == "Piece")
      pieces.emplace_back();
    else if (tag.name == "DataArray" && !pieces.empty())
      decoder.add(tag, pieces.back());
  }
  line = 0;
  std::size_t next = 0;
  for (const Tag &tag : tags)
    if (tag.name == "Piece" &&
        number_of(text::trim(tag.get("NumberOfCells", "0"))) != static_cast<double>(pieces[next++].types.size()))
      throw Fault("a piece has more or fewer cells than its NumberOfCells");
  return pieces;
}

} // namespace

MeshFile read_vtu_file(const std::filesystem::path &file, const Location &named_at) {
  std::string content = read_file(file, named_at);
  if (content.find("<AppendedData") == std::string::npos)
    content = text::trim(read_text_file(file, named_at));
  Location where{file.string()};
  try {
    const std::vector<Piece> pieces = pieces_of(content, where.line);
    return mesh_of(pieces, where);
  } catch (const Fault &fault) {
    throw input_error(where, fault);
  }
}

} // namespace alveole

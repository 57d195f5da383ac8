using System.Text;
using CsCheck;
using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Tests.Settings;

namespace PixelBridge.Engine.Tests.Configuration;

/// <summary>The forms in which editors save a file, and in which people type one.</summary>
internal sealed class SavedFormTests
{
    private const string Clean = """
        {
          "PixelBridge": {
            "Name": "Bühne",
            "Outputs": [
              { "Device": "/dev/spidev0.0", "Chip": "SK6812RGBW", "Pixels": 300, "Universe": 1, "Gamma": 2.2, "Reverse": true, "OnLoss": "Fade" }
            ]
          }
        }
        """;

    private static readonly string Canonical = Read(Encoding.UTF8.GetBytes(Clean)).Document!.ToJsonString();

    [Test]
    public void Every_unicode_encoding_reads_alike(
        [Values("utf-8", "utf-16LE", "utf-16BE")] string name, [Values] bool hasMark, [Values("\n", "\r\n", "\r")] string lineEnd)
    {
        var encoding = Encoding.GetEncoding(name);
        var reading = Read([.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(Clean.ReplaceLineEndings(lineEnd))]);

        Assert.That(reading.Plan?.Settings.Name, Is.EqualTo("Bühne"));
        Assert.That(reading.Document!.ToJsonString(), Is.EqualTo(Canonical));
    }

    [TestCase("\"Name\"", "// the \"front\" truss\n\"Name\"")]
    [TestCase("\"Name\":", "\"Name\" /* who\nelse */ :")]
    [TestCase("\"Fade\" }", "\"Fade\", },")]
    [TestCase("PixelBridge", "pixelbridge")]
    [TestCase("Outputs", "OUTPUTS")]
    [TestCase("SK6812RGBW", "sk6812rgbw")]
    [TestCase("/dev/spidev0.0", " /DEV/SPIdev0.0")]
    [TestCase("\"Chip\"", "\" Chip \"")]
    [TestCase("Fade", "fade\u00A0")]
    [TestCase("SK6812RGBW", "\u202ASK6812RGBW\u200B")]
    [TestCase("Bühne", "\u200B \u200B Bühne")]
    [TestCase(": 300", ":\u00A0300")]
    [TestCase("300", "\" 300 \"")]
    [TestCase("300", "300.0")]
    [TestCase("2.2", "\"2.2\"")]
    [TestCase("true", "True")]
    [TestCase("true", "\"TRUE\"")]
    [TestCase("true", "true, \"MaxMilliamps\": null")]
    public void Another_way_of_typing_changes_nothing(string clean, string typed)
    {
        var reading = Read(Encoding.UTF8.GetBytes(Clean.Replace(clean, typed, StringComparison.Ordinal)));

        Assert.That(reading.Mistakes, Is.Empty);
        Assert.That(reading.Document!.ToJsonString(), Is.EqualTo(Canonical));
    }

    [Test]
    public void A_legacy_code_page_is_harmless_in_a_comment_and_never_guessed_in_a_value()
    {
        Assert.That(Read(Encoding.Latin1.GetBytes("// Bühne\n" + Given.FileWith(Given.AnOutput()))).Mistakes, Is.Empty);
        Assert.That($"{Read(Encoding.Latin1.GetBytes(Clean)).Mistakes.Single()}", Does.StartWith("line 3, Name:").And.Contain("encoding UTF-8"));
    }

    [TestCase("\"Bühne\",", "\"Bühne\"", 3, "A comma is missing")]
    [TestCase("\"Bühne\"", "“Bühne”", 3, "curly quotes")]
    [TestCase("\"Bühne\"", "'Bühne'", 3, "double quotes, not single")]
    [TestCase("\"Bühne\"", "\"Bühne", 3, "A \" is missing")]
    [TestCase("\"Name\":", "\"Name\" =", 3, "Put a colon")]
    [TestCase("\"Name\"", "# note\n\"Name\"", 3, "Comments begin with //")]
    [TestCase("\"Name\"", "Name", 3, "need double quotes")]
    [TestCase("/dev/spidev0.0", "\\dev\\spidev0.0", 5, "must be doubled")]
    [TestCase("300,", "300,,", 5, "a comma too many")]
    [TestCase("300", "300px", 5, "no unit")]
    [TestCase("2.2", "2,2", 5, "a point for decimals")]
    [TestCase("]", "}", 6, "does not match")]
    [TestCase("  }\n}", "  }", 7, "ends too early")]
    [TestCase("  }\n}", "  }\n}\n}", 9, "a } too many")]
    public void Broken_json_is_explained_with_its_line(string clean, string typed, int line, string advice)
    {
        var mistake = Read(Encoding.UTF8.GetBytes(Clean.Replace(clean, typed, StringComparison.Ordinal))).Mistakes.Single();

        Assert.That(mistake.Message, Does.Contain(advice));
        Assert.That(mistake.Line, Is.EqualTo(line));
    }

    [Test]
    public void The_tidy_form_is_indented_with_a_map_on_one_line()
    {
        var document = Given.Reading(Given.FileWith(Given.AnOutput("'map': [3, '0', 1.0]", pixels: 2), "'Name': 'Bühne'")).Document!;

        Assert.That(Encoding.UTF8.GetString(TidyForm.Of(document)), Is.EqualTo("""
            {
              "PixelBridge": {
                "Name": "Bühne",
                "Outputs": [
                  {
                    "Device": "virtual",
                    "Chip": "SK6812",
                    "Pixels": 2,
                    "Universe": 1,
                    "Map": [ 3, 0, 1 ]
                  }
                ]
              }
            }

            """));
    }

    [Test]
    public void No_damage_to_a_file_gives_anything_but_a_plan_or_mistakes()
    {
        var clean = Encoding.UTF8.GetBytes(Clean);
        var edit = Gen.Select(Gen.Int[0, clean.Length - 1], Gen.OneOf(Gen.Byte, Gen.Char["{}[]\",:\\/*-09\n"].Select(each => (byte)each)));
        edit.Array[1, 4].ForAll(
            2000,
            edits =>
            {
                var damaged = clean.ToArray();
                Array.ForEach(edits, each => damaged[each.Item1] = each.Item2);
                var reading = Read(damaged);
                Assert.That(reading.Plan is null, Is.EqualTo(reading.Mistakes.Count > 0));
            });
    }

    private static SettingsReading Read(byte[] bytes) => new SettingsReader(Machine.Laptop).Read(bytes);
}

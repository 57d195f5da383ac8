using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace PixelBridge.Tests.Page;

/// <summary>Runs axe's accessibility rules.</summary>
internal static class Axe
{
    // Every rule still runs. Describing each element that passed one would take longer than the rules do.
    private const string Run = """
        async exclude => {
          const { violations } = await axe.run({ exclude }, { resultTypes: ["violations"] });
          return violations.flatMap(rule => rule.nodes.map(node => `${rule.help}: ${node.html}`));
        }
        """;

    /// <param name="exclude">Selectors of parts to leave out.</param>
    /// <returns>A line for each element that breaks a rule.</returns>
    public static async Task<string[]> ViolationsAsync(this IPage page, params string[] exclude)
    {
        if (!await page.EvaluateAsync<bool>("'axe' in window"))
        {
            await page.EvaluateAsync($"() => {{ {new BundledAxeScriptProvider().GetScript()}\n}}");
        }

        return await page.EvaluateAsync<string[]>(Run, exclude);
    }
}

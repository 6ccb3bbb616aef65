// Example.exe URL [KEY]. Needs only System.Net.Http and System.Runtime.Serialization, so it
// brings no JSON library that could clash with the one that Revit or Tekla has loaded.
using System;
using System.IO;
using System.Net;
using System.Net.Http;
using System.Net.Http.Headers;
using System.Runtime.Serialization.Json;
using System.Text;
using System.Threading.Tasks;

// Declare only the fields that you read: the others, and those added later, are skipped.
// Modes and rules are strings, since their lists may grow.
public class Answer
{
    public string id, verdict, governing_mode;
    public double? utilisation;
    public Rule[] rules;
    public Note[] notes;
}
public class Rule { public string rule; public bool ok; }
public class Note { public string code, text; }
public class Problem { public string detail; }

// One class serves for all types of member, and one for all stages: null means absent.
public class Request
{
    public string id, anchor;
    public Member member;
    public Concrete concrete;
    public Element element;
    public Rigging rigging;
    public Stage[] stages;
}
public class Member
{
    public string type;
    public double? thickness_mm, height_mm, edge_distance_mm, end_distance_mm, spacing_mm;
}
public class Concrete { public double cube_strength_mpa; }
public class Element { public double volume_m3; }
public class Rigging { public int anchors; public double sling_angle_deg; }
public class Stage { public string type, hoist; public double? load_kn, angle_deg; }

public class AnchorCheck
{
    // Keep one for the life of the plugin.
    readonly HttpClient http = new HttpClient(
        new HttpClientHandler { AutomaticDecompression = DecompressionMethods.GZip });

    public AnchorCheck(string url, string key)
    {
        http.BaseAddress = new Uri(url.TrimEnd('/') + "/");
        if (key != null)
            http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", key);
    }

    public async Task<Answer> Verify(Request request)
    {
        // A serializer writes 1.92 on a German Windows too, where string.Format writes 1,92.
        var json = new MemoryStream();
        new DataContractJsonSerializer(typeof(Request)).WriteObject(json, request);
        var body = new StringContent(Encoding.UTF8.GetString(json.ToArray()), Encoding.UTF8, "application/json");

        // ConfigureAwait(false), or a caller that waits on the UI thread would deadlock.
        using (var response = await http.PostAsync("verify", body).ConfigureAwait(false))
        {
            var content = await response.Content.ReadAsStreamAsync().ConfigureAwait(false);
            if (response.Content.Headers.ContentType?.MediaType == "application/problem+json")
                throw new HttpRequestException(Read<Problem>(content).detail);
            response.EnsureSuccessStatusCode();
            return Read<Answer>(content);
        }
    }

    static T Read<T>(Stream json) => (T)new DataContractJsonSerializer(typeof(T)).ReadObject(json);
}

static class Program
{
    static int Main(string[] args)
    {
        var wall = new Request
        {
            id = "W-101",
            anchor = "RKS-S-5.0-40",
            member = new Member { type = "wall", thickness_mm = 200, height_mm = 2400, end_distance_mm = 830, spacing_mm = 2340 },
            concrete = new Concrete { cube_strength_mpa = 15 },
            element = new Element { volume_m3 = 1.92 },
            rigging = new Rigging { anchors = 2, sling_angle_deg = 0 },
            stages = new[] { new Stage { type = "tilt_up", hoist = "crane" }, new Stage { type = "transport", hoist = "crane" } },
        };
        try
        {
            var service = new AnchorCheck(args[0], args.Length > 1 ? args[1] : null);
            var answer = service.Verify(wall).GetAwaiter().GetResult();
            Console.WriteLine($"{answer.id}: {answer.verdict}, {answer.utilisation}, {answer.governing_mode}");
            foreach (var rule in answer.rules)
                if (!rule.ok) Console.WriteLine($"  Broken rule: {rule.rule}");
            foreach (var note in answer.notes) Console.WriteLine($"  {note.text}");
            return answer.verdict == "pass" ? 0 : 1;
        }
        catch (HttpRequestException error)
        {
            Console.Error.WriteLine($"Not verified: {error.Message}");
            return 1;
        }
    }
}

import java.beans.PropertyDescriptor;
import org.apache.commons.beanutils.BeanUtils;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.util.ReflectionUtils;

// These write the object that they are given, and no other.
public class BeanWriters {
    static class Box {
        private String text;

        public void setText(String text) { this.text = text; }
    }

    static void run(String password) throws Exception {
        Box a = new Box(), b = new Box(), c = new Box(), d = new Box(), e = new Box(), f = new Box(), other = new Box();
        new PropertyDescriptor("text", Box.class).getWriteMethod().invoke(a, password);
        new BeanWrapperImpl(b).setPropertyValue("text", password);
        ReflectionUtils.setField(ReflectionUtils.findField(Box.class, "text"), c, password);
        FieldUtils.writeField(d, "text", password, true);
        BeanUtils.setProperty(e, "text", password);
        new org.modelmapper.ModelMapper().map(a, f);
        System.out.println(a.text); // leak
        System.out.println(b.text); // leak
        System.out.println(c.text); // leak
        System.out.println(d.text); // leak
        System.out.println(e.text); // leak
        System.out.println(f.text); // leak
        System.out.println(other.text); // secure
    }
}
